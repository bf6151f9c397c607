package org.regimeatlas.internal.aggregate;

/**
 * The cycles of one period and one rotation number.
 *
 * @param turns the rotation number times the period, or {@link #UNDEFINED} where it has none
 */
record Tongue(int period, int turns) {
  /** Not -1, since a wrapped variable may wind backwards. */
  static final int UNDEFINED = Integer.MIN_VALUE;

  /** Rotation numbers are stored to eleven digits. */
  private static final double TOLERANCE = 1e-4;

  /** The whole number of turns in a period, or {@link #UNDEFINED}. */
  static int turns(int period, double rotation) {
    double turns = Math.rint(rotation * period);
    return period > 1 && Math.abs(rotation * period - turns) < TOLERANCE ? (int) turns : UNDEFINED;
  }

  /** NaN where it is not defined. */
  double rotation() {
    return turns == UNDEFINED ? Double.NaN : (double) turns / period;
  }

  /** Such as {@code 2/7}, and not reduced, so that it also tells the period. */
  String fraction() {
    return turns == UNDEFINED ? "" : (turns + "/" + period).replace('-', '−');
  }
}
