package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.orbit.WorkingMap.has;

import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * What the growth of the tangent says of an orbit that is not a cycle. The tests are on the log of
 * the growth over a round, not on the exponent: in chaos it doubles as the rounds do, and on an
 * invariant circle it tends to zero.
 */
final class Evidence {
  /** The log of the growth in a round that counts as stretching. */
  static final double STRETCHED = 12;

  private static final double FLAT = Double.parseDouble(System.getProperty("flat", "0.02"));
  private static final int SHORTEST_FLAT_ROUND = Integer.getInteger("sf", 850);
  private static final int SHORTEST_SHEARED_ROUND = 3_500;
  private static final int SHORTEST_BOUNDED_ROUND = 28_000;

  /** The share of a variable's range by which its mean may move between rounds. */
  private static final double STEADY = 5e-3;

  private Evidence() {}

  /** Whether the rounds show chaos that has lasted to their end, with an exponent known well. */
  static boolean isChaotic(Round round, @Nullable Round previous, Budget budget, boolean last) {
    Round[] rounds = stretched(round, previous);
    double end = round.segmentGrowth(Round.SEGMENTS - 1);
    if (!(round.growth(0) > STRETCHED) || (rounds.length < 2 && !last)) {
      return false;
    }
    double exponent = Spectra.exponent(rounds, 0);
    double error = Spectra.error(rounds);
    if (last) {
      return exponent > 2 * error && end > -STRETCHED;
    }
    return end > 0.25 * exponent * round.length / Round.SEGMENTS
        && exponent > 4 * error
        && error * error * budget.chaosSteps() < 1.5;
  }

  /** The round, and the one before it if that was stretching too. */
  static Round[] stretched(Round round, @Nullable Round previous) {
    return previous != null && previous.growth(0) > STRETCHED
        ? new Round[] {previous, round}
        : new Round[] {round};
  }

  /** Whether the largest exponent has converged to zero and the averages have settled. */
  static boolean isQuasiperiodic(WorkingMap map, Orbit orbit, Round round, boolean last) {
    Round previous = orbit.previous;
    if (previous == null) {
      return false;
    }
    double growth = round.weightedGrowth(0);
    double bend = Math.abs(round.bend());
    double tolerance = Math.max(FLAT, 2e-6 * round.length);
    boolean flat =
        round.length >= SHORTEST_FLAT_ROUND && Math.abs(growth) < tolerance && bend < 2 * tolerance;
    // In a twist map the tangent grows linearly: by a factor of 2 in each round.
    boolean sheared =
        round.length >= SHORTEST_SHEARED_ROUND
            && Math.abs(growth - 0.7) < 0.3
            && Math.abs(growth - previous.weightedGrowth(0)) < 0.15;
    // Averages converge slowly where the map or the circle is rough.
    boolean bounded =
        (last || round.length >= SHORTEST_BOUNDED_ROUND)
            && growth > (last ? -1.5 : -0.25)
            && growth < 1.5
            && bend < 1.5;
    return (flat || sheared || bounded)
        && isSteady(map, orbit, round, previous, last ? 10 * STEADY : STEADY);
  }

  private static boolean isSteady(
      WorkingMap map, Orbit orbit, Round round, Round previous, double tolerance) {
    for (int i = 0; i < map.dimension; i++) {
      if (!has(orbit.dormant | map.wrapped, i)) {
        double change =
            has(map.logarithmic, i)
                ? FastMath.log(round.mean(i) / previous.mean(i))
                : round.mean(i) - previous.mean(i);
        double allowed = tolerance * round.spread(i) + 1e-11 * (round.size(i) + previous.size(i));
        if (!(Math.abs(change) <= allowed + 1e-14)) {
          return false;
        }
      }
    }
    return true;
  }
}
