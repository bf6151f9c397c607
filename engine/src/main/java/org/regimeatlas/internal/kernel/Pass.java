package org.regimeatlas.internal.kernel;

/** What generated classes implement. It is public only because they have their own class loader. */
public interface Pass {
  /** Updates the slots of a few lanes, starting at the given one. */
  void run(double[] memory, int lane, int repeats, double first, double second);
}
