package org.regimeatlas.internal.numerics;

/** Sets of variables as bit masks. */
public final class Variables {
  public static final int ALL = -1;

  private Variables() {}

  public static boolean has(int set, int variable) {
    return (set >> variable & 1) != 0;
  }

  /** The first so many variables. */
  public static int first(int count) {
    return (int) ((1L << count) - 1);
  }
}
