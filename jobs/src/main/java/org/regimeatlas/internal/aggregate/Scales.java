package org.regimeatlas.internal.aggregate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import org.regimeatlas.internal.model.Interval;

/** The ranges of the colour bars, which the figures and the page share. */
record Scales(Interval exponent, Optional<Interval> rotation) {
  /** Quantiles need no more samples than this. It is prime to the usual widths of a picture. */
  private static final int STRIDE = 17;

  /** A smaller exponent is zero within the error of most cells. */
  private static final double ZERO = 1e-4;

  private static final MathContext UP = new MathContext(2, RoundingMode.CEILING);

  static Scales of(Census census) {
    return new Scales(exponent(census), rotation(census));
  }

  /**
   * Centred on zero. Exponents fall without bound near superstable cycles, so the scale covers all
   * the chaos but only the bulk of the negative values.
   */
  private static Interval exponent(Census census) {
    float[] all = census.exponents;
    int stride = all.length > 1 << 16 ? STRIDE : 1;
    float[] decays = new float[all.length / stride + 1];
    int count = 0;
    for (int i = 0; i < all.length; i += stride) {
      if (all[i] < -ZERO && Float.isFinite(all[i])) {
        decays[count++] = -all[i];
      }
    }
    Arrays.sort(decays, 0, count);
    double chaos = census.strongestChaos.exponent();
    boolean chaotic = chaos > 0 && Double.isFinite(chaos);
    double decay = decays[(int) (count * (chaotic ? 0.5 : 0.95))];
    double limit = chaotic ? Math.max(chaos, Math.min(decay, 3 * chaos)) : count > 0 ? decay : 1;
    double round = BigDecimal.valueOf(limit).round(UP).doubleValue();
    return new Interval(-round, round);
  }

  /** The values that occur, widened to a round step; none if no cell has a rotation number. */
  private static Optional<Interval> rotation(Census census) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (float value : census.rotations) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    if (low > high) {
      return Optional.empty();
    }
    if (high - low < 1e-6) {
      return Optional.of(new Interval(Math.floor(low), Math.floor(low) + 1));
    }
    double steps = Math.pow(10, Math.ceil(-Math.log10(high - low) + 0.5));
    // The samples are single precision, so 0.2 may have come out just past 0.2.
    double slack = 1e-7;
    return Optional.of(
        new Interval(
            Math.floor((low + slack) * steps) / steps, Math.ceil((high - slack) * steps) / steps));
  }
}
