package org.regimeatlas.internal.orbit;

import org.jspecify.annotations.Nullable;

/**
 * When an orbit is called quasiperiodic. The tests are on the log of the tangent's growth, not on
 * the exponent: in chaos it doubles as the rounds do, and on an invariant circle it stays bounded.
 */
final class CircleCriteria {
  /**
   * The most that the log of the growth may be on a smooth circle: in a round, and in each step.
   */
  private static final double FLAT = 0.2;

  private static final double FLAT_RATE = 4e-5;

  /** A round whose growth is under this may be flat but for the swings that its blocks sample. */
  private static final double LOOSE = 1.5;

  /** The log of the second vector's growth in a round that brings an orbit on to its circle. */
  private static final double DRAWN_IN = -5;

  /** The tongues of longer periods are too narrow for an orbit to be long in locking. */
  private static final int SHORT_CYCLE = 64;

  // The shortest rounds in which each kind of growth differs from an exponent of 1e-4 or so.
  private static final int SHORTEST_FLAT_ROUND = 850;
  private static final int SHORTEST_SHEARED_ROUND = 3_500;
  private static final int SHORTEST_BOUNDED_ROUND = 28_000;

  /** The share of a variable's range by which its mean may move between rounds. */
  private static final double STEADY = 1e-2;

  /** The log of the growth, in a round as long as the patience, that is too near zero to call. */
  private static final double FAINT = 1.4;

  private final WorkingMap map;
  private final Budget budget;

  /** That of the forcing. Returns are counted in such periods. */
  private final int period;

  private final int stretch;
  private final long patience;

  CircleCriteria(WorkingMap map, Budget budget, Rounds rounds) {
    this.map = map;
    this.budget = budget;
    period = map.seasons.period;
    stretch = rounds.stretch;
    patience = rounds.patience;
  }

  /** Whether the round is worth a search for returns that follows the tangent. */
  boolean isPlausible(Orbit orbit) {
    Round round = orbit.round;
    int free = map.dimension - Integer.bitCount(orbit.dormant);
    // A continuous map of an interval has no invariant circle.
    if (!orbit.hasPrevious || (free < 2 && !map.kinked)) {
      return false;
    }
    if (!orbit.last
        && (orbit.steps < budget.circleSteps() || round.length < SHORTEST_FLAT_ROUND * stretch)) {
      return false;
    }
    for (int k = 1; k < free; k++) {
      if (round.weightedGrowth(k) > ChaosCriteria.STRETCHED) {
        return false;
      }
    }

    boolean loose =
        Math.abs(round.weightedGrowth(0)) < LOOSE && Math.abs(round.trend()) < 2 * LOOSE;
    return (loose || isSheared(orbit) || isBounded(orbit) || isFaint(orbit))
        && round.unsteadiness() <= (orbit.last ? 5 * STEADY : STEADY);
  }

  /** Whether a round that is too short to show a circle, or follows no other, looks like one. */
  boolean isPromising(Orbit orbit) {
    Round round = orbit.round;
    boolean early = !orbit.hasPrevious || round.length < SHORTEST_FLAT_ROUND * stretch;
    return early && Math.abs(round.weightedGrowth(0)) < 2 * LOOSE;
  }

  /** Whether the tangent has kept its length while other directions were drawn in. */
  boolean hasSettled(Round round) {
    return Math.abs(round.weightedGrowth(0)) < LOOSE && round.weightedGrowth(1) < DRAWN_IN;
  }

  /**
   * Whether a settled orbit, whose survey has failed, would only get the same survey after a round
   * twice as long. It is then slow in going round, which takes a lengthy round to average out.
   */
  boolean needsLengthyRound(Round round) {
    return hasSettled(round) && 2 * round.length < SHORTEST_SHEARED_ROUND * stretch;
  }

  /** After that search has found no cycle. */
  boolean isQuasiperiodic(Orbit orbit) {

    CycleSearch.Progress search = orbit.search;
    boolean waited = orbit.last || orbit.round.length >= 2 * patience;
    if (missesCycle(orbit) && (!waited || search.returnStep == period)) {
      return false;
    }
    if (orbit.last) {
      return true;
    }
    return !isCreeping(orbit) && (isNeutral(orbit) || isBounded(orbit) || isFaint(orbit));
  }

  /**
   * Whether the tangent has collapsed in two long rounds of a steady orbit. It is then on a cycle,
   * and if that is too long to be found, no further round will help.
   */
  boolean hasLocked(Orbit orbit) {
    return orbit.hasPrevious
        && orbit.round.length >= patience
        && orbit.round.growth(0) < CycleSearch.COLLAPSED
        && orbit.previousGrowth < CycleSearch.COLLAPSED / 3
        && orbit.fading == 0
        && !orbit.changed
        && orbit.dormant == orbit.absent
        && orbit.round.unsteadiness() <= STEADY;
  }

  @Nullable Doubt doubt(Orbit orbit) {
    if (isSpiralling(orbit)) {
      return Doubt.TRANSIENT;
    }
    if (isNeutral(orbit)) {
      return orbit.last || missesCycle(orbit) ? Doubt.TRANSIENT : null;
    }
    return orbit.last || missesCycle(orbit) || !isBounded(orbit) ? Doubt.WEAK : null;
  }

  /** Next to a Neimark-Sacker point, the tangent and the area both shrink, but hardly at all. */
  private boolean isSpiralling(Orbit orbit) {
    Round round = orbit.round;
    return !map.rough
        && orbit.search.drift * round.length < -FLAT / 2
        && round.weightedGrowth(1) < -FLAT
        && round.weightedGrowth(1) > -2 * LOOSE;
  }

  private boolean missesCycle(Orbit orbit) {
    return orbit.search.returnDistance < CycleSearch.SUSPICIOUS_RETURN
        && orbit.search.returnStep <= budget.maxPeriod();
  }

  /** The best estimate of the largest exponent. */
  double exponent(Orbit orbit) {
    double averaged = orbit.round.weightedGrowth(0) / orbit.round.length;
    return Math.abs(orbit.search.drift) < Math.abs(averaged) ? orbit.search.drift : averaged;
  }

  /** In a short round, or where the Jacobian jumps, one test alone is often passed by chance. */
  private boolean isNeutral(Orbit orbit) {
    if (map.rough) {
      return (isFlat(orbit) && keepsLength(orbit)) || isSheared(orbit);
    }
    boolean lengthy = orbit.round.length >= SHORTEST_SHEARED_ROUND * stretch;
    return (keepsLength(orbit) && (lengthy || knowsSecondExponent(orbit)))
        || (lengthy && isFlat(orbit))
        || isSheared(orbit);
  }

  /** Whether the round tells a circle from a torus, whose second exponent is zero too. */
  private static boolean knowsSecondExponent(Orbit orbit) {
    Round round = orbit.round;
    double area = Math.abs(round.weightedGrowth(0) + round.weightedGrowth(1));
    return area > 2 * LOOSE || area < FLAT_RATE * round.length;
  }

  /** Whether the tangent neither grew nor shrank during the search for returns. */
  private boolean keepsLength(Orbit orbit) {
    double tolerance = Math.min(FLAT_RATE / stretch, FLAT * Round.SEGMENTS / orbit.round.length);
    return Math.abs(orbit.search.drift) < tolerance / 2 && Math.abs(orbit.search.bend) < tolerance;
  }

  private static boolean isFlat(Orbit orbit) {
    Round round = orbit.round;
    double tolerance = Math.min(FLAT, FLAT_RATE * round.length);
    return Math.abs(round.weightedGrowth(0)) < tolerance && Math.abs(round.trend()) < 2 * tolerance;
  }

  /** In a twist map the tangent grows linearly: by a factor of 2 in each round. */
  private boolean isSheared(Orbit orbit) {
    double growth = orbit.round.weightedGrowth(0);
    return orbit.round.length >= SHORTEST_SHEARED_ROUND * stretch
        && Math.abs(growth - 0.7) < 0.3
        && Math.abs(growth - orbit.previousWeightedGrowth) < 0.15;
  }

  /** Averages converge slowly where the map or the circle is rough. */
  private boolean isBounded(Orbit orbit) {
    Round round = orbit.round;
    double growth = round.weightedGrowth(0);
    if (orbit.last) {
      return Math.abs(growth) < Math.max(1.5, 5e-5 * round.length);
    }
    return round.length >= SHORTEST_BOUNDED_ROUND * stretch
        && growth > -0.25
        && growth < 1.5
        && Math.abs(round.trend()) < 1.5;
  }

  /** A smooth map's tangent that shrinks in both rounds is rather closing in on a cycle. */
  private boolean isFaint(Orbit orbit) {
    double growth = orbit.round.weightedGrowth(0);
    double before = orbit.previousWeightedGrowth;
    double bound = FAINT * orbit.round.length / patience;
    return orbit.round.length >= patience
        && Math.abs(growth) < bound
        && Math.abs(before) < 2 * bound
        && (map.rough || Math.max(growth, before) > 0);
  }

  /**
   * Whether the orbit is so near a short cycle that the round has not taken it across the gaps
   * between the cycle's points. It may yet lock.
   */
  private boolean isCreeping(Orbit orbit) {
    return orbit.round.length < SHORTEST_BOUNDED_ROUND * stretch
        && orbit.search.returnStep <= SHORT_CYCLE * period
        && orbit.search.returnDistance * orbit.round.length / period < 4 * orbit.relativeExtent();
  }
}
