package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

/** The Lyapunov exponents over the rounds that have been added, with the error of the largest. */
final class FiniteTimeExponents {
  /** Batch means run low where correlations outlast a segment; this much covers that. */
  private static final double CAUTION = 1.3;

  /** Rounds whose exponents lie so many standard errors apart are not of one attractor. */
  private static final double APART = 4;

  private final double[] growth;

  /** For each dormant variable, the change in its logarithm. */
  private final double[] change;

  private double length;

  // Over the segments: their number, and the sum of their squared growth over their length.
  private int segments;
  private double squares;

  FiniteTimeExponents(int dimension) {
    growth = new double[dimension];
    change = new double[dimension];
  }

  void clear() {
    length = 0;
  }

  void add(Round round, int dormant) {
    if (length == 0) {
      segments = 0;
      squares = 0;
    }
    for (int k = 0; k < growth.length; k++) {
      growth[k] = round.growth(k) + (length == 0 ? 0 : growth[k]);
      double drift = has(dormant, k) ? round.drift(k) : 0;
      change[k] = drift * round.length + (length == 0 ? 0 : change[k]);
    }
    length += round.length;
    segments += Round.SEGMENTS;
    squares += squares(round);
  }

  private static double squares(Round round) {
    return round.squaredGrowth() * Round.SEGMENTS / round.length;
  }

  private static double variance(Round round) {
    double total = round.growth(0);
    return Math.max(0, squares(round) - total * total / round.length) / (Round.SEGMENTS - 1);
  }

  /** Whether a further round could be of the same attractor. */
  boolean agreesWith(Round round) {
    double gap = round.growth(0) / round.length - largest();
    double variance = variance(round) * (1 / length + 1.0 / round.length);
    return gap * gap <= APART * APART * CAUTION * CAUTION * variance;
  }

  /** The steps that have been added. */
  double length() {
    return length;
  }

  double largest() {
    return growth[0] / length;
  }

  double exponent(int k) {
    return growth[k] / length;
  }

  /** The rate at which a dormant variable's logarithm changed. */
  double drift(int variable) {
    return change[variable] / length;
  }

  /** The standard error of the largest exponent, by batch means over the rounds' segments. */
  double error() {
    double variance = Math.max(0, squares - growth[0] * growth[0] / length) / (segments - 1);
    return CAUTION * Math.sqrt(variance / length);
  }
}
