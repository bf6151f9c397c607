package org.regimeatlas.internal.kernel;

/** What generated classes implement. It is public only because they have their own class loader. */
public interface Pass {
  /** Updates the slots of the first lanes, and perhaps of a few more. */
  void run(double[] memory, int lanes, double first, double second);
}
