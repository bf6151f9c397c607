package org.regimeatlas.internal.codegen;

/**
 * One generated loop over lanes. Public only because generated classes extend it; a class, because
 * a call through an interface costs as much as a step of a small map.
 */
public abstract class Pass {
  /** The passes that it runs in turn, if it is a sequence of them. */
  protected Pass[] called = {};

  /**
   * Updates the slots of the lanes that start in a range of the array, and perhaps of a few more.
   * The row is that of {@link Code#loadRow}. A part of a sequence ignores {@code repeats}.
   */
  public abstract void run(
      double[] memory, int from, int to, int row, int repeats, double first, double second);
}
