package org.regimeatlas.internal.aggregate;

import org.apache.commons.math3.util.ArithmeticUtils;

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
    if (period == 0) {
      return UNDEFINED;
    }
    double turns = Math.rint(rotation * period);
    return Math.abs(rotation * period - turns) < TOLERANCE ? (int) turns : UNDEFINED;
  }

  /** NaN where it is not defined. */
  double rotation() {
    return turns == UNDEFINED ? Double.NaN : (double) turns / period;
  }

  /** The same rotation number in lowest terms, which a doubled cycle shares with its parent. */
  Tongue reduced() {
    int common = ArithmeticUtils.gcd(turns, period);
    return new Tongue(period / common, turns / common);
  }

  /** Such as {@code 2/7}. */
  String fraction() {
    return (turns + "/" + period).replace('-', '−');
  }
}
