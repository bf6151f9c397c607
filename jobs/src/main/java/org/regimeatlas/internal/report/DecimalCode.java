package org.regimeatlas.internal.report;

import java.util.stream.IntStream;

/**
 * A number rounded to a few significant decimal digits, as one {@code int}.
 *
 * <p>Rounding in decimal, once, makes every digit that the page shows a digit of the stored value;
 * a {@code float} would be rounded twice and would lose the small densities. Close numbers get
 * close codes, which pack well. The page's {@code codec.js} is the inverse.
 */
final class DecimalCode {
  /** The code of a missing value, in every kind of column. */
  static final int MISSING = 0;

  static final int ZERO = 1;
  static final int INFINITE = Integer.MAX_VALUE;

  private static final int LEAST_EXPONENT = -324;

  /** Below this, the power of ten that brings the digits before the point would overflow. */
  private static final double TINY = 1e-290;

  private static final int LARGEST_POWER = 308;
  private static final double[] POWERS =
      IntStream.rangeClosed(-LARGEST_POWER, LARGEST_POWER)
          .mapToDouble(exponent -> Double.parseDouble("1e" + exponent))
          .toArray();

  private DecimalCode() {}

  /** Encodes with 1 to 6 significant digits. NaN is missing. */
  static int of(double value, int digits) {
    double size = Math.abs(value);
    if (!(size > 0)) {
      return size == 0 ? ZERO : MISSING;
    }
    int code = size == Double.POSITIVE_INFINITY ? INFINITE : positive(size, digits);
    return value < 0 ? -code : code;
  }

  private static int positive(double value, int digits) {
    int lift = value < TINY ? 100 : 0;
    double size = value * power(lift);
    // 78913 / 2^18 is log10(2): this is the decimal exponent or one less.
    int exponent = (Math.getExponent(size) * 78913) >> 18;
    if (size >= power(exponent + 1)) {
      exponent++;
    }
    int least = (int) power(digits - 1);
    int significand = (int) Math.rint(size * power(digits - 1 - exponent));
    return 2 + (exponent - lift - LEAST_EXPONENT) * 9 * least + significand - least;
  }

  private static double power(int exponent) {
    return POWERS[exponent + LARGEST_POWER];
  }
}
