package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.numerics.Variables;

/**
 * Looks for the stable cycle that an orbit is settling on at the end of a round. A near return
 * suggests a period, Newton's method finds the cycle, and {@link CycleCriteria} has the last word.
 * Both run in batches, so each method here names the orbit's next stage, or returns null when the
 * search has failed.
 */
final class CycleSearch {
  /** How far an orbit's search has come, and what its last {@link ReturnBatch} found. */
  static final class Progress {
    /** Which of {@link CycleSearch#length} is being tried, and the last that will be. */
    int reach;

    int lastReach;

    /** Whether the orbit may be on an invariant circle, so that its tangent is followed too. */
    boolean circle;

    /** Whether the best return is still to be tried as a period. */
    boolean returnUntried;

    /** Whether the map is undefined where the zeros are exact, as with a ratio of densities. */
    boolean offFace;

    /** How far the first step moved; on a circle, the nearer of the first two. */
    double firstDistance;

    int returnStep;
    double returnDistance;

    /** On a circle, the tangent's rate of growth, and how far that is from steady. */
    double drift;

    double bend;

    double rotation;
  }

  /** The lengths of the first reaches. The next one covers every period. */
  private static final int[] SHORT_LENGTHS = {24, 160};

  private static final int FULL_REACH = SHORT_LENGTHS.length;

  /** The first of the reaches on a circle, which grow with the round. */
  static final int CIRCLE_REACH = FULL_REACH + 1;

  /** Enough steps for a rotation number. */
  private static final int SHORTEST_FULL_LENGTH = 1024;

  /** A return this close suggests a short period. */
  private static final double RETURN = 1e-3;

  /** Beyond this period the points of a circle crowd, so that a return must be closer to count. */
  private static final double CROWDED = 24;

  /** A return this close is not chance: the orbit is on a cycle or the ghost of one. */
  static final double SUSPICIOUS_RETURN = 1e-6;

  /**
   * The log of the tangent's growth in a round that hints at a cycle, and that all but proves one.
   */
  private static final double CONTRACTED = -0.5;

  static final double COLLAPSED = -6;

  /** Stands for a zero at which the map is undefined; too small to affect another variable. */
  private static final double TRACE = 0x1p-100;

  private final WorkingMap map;
  private final int n;

  /** The shortest period that a cycle can have: that of the forcing. */
  private final int shortest;

  private final Budget budget;
  private final Rounds rounds;
  private final CycleCriteria criteria;

  CycleSearch(OrbitKernel kernel, Budget budget, Rounds rounds) {
    map = kernel.map;
    n = map.dimension;
    shortest = map.seasons.period;
    this.budget = budget;
    this.rounds = rounds;
    criteria = new CycleCriteria(kernel);
  }

  /** The steps of a search for returns. */
  int length(int reach) {
    if (reach < CIRCLE_REACH) {
      int full = Math.max(1, budget.maxPeriod() / shortest) * shortest;
      return reach == FULL_REACH ? full : Math.min(SHORT_LENGTHS[reach] * shortest, full);
    }
    int share = rounds.length(reach - CIRCLE_REACH) / Round.SEGMENTS;
    return Math.max(share, Math.max(SHORTEST_FULL_LENGTH, budget.maxPeriod()));
  }

  /** Starts a search, if the round gives cause for one. */
  @Nullable Stage begin(Orbit orbit, boolean repeats) {
    Round round = orbit.round;
    double growth = round.weightedGrowth(0);
    double contraction = Math.min(growth, round.finalGrowth());
    boolean blind =
        repeats
            || orbit.changed
            || orbit.dormant == Variables.first(n)
            || ((orbit.fading & map.logarithmic) != 0 && growth < 1);
    Progress search = orbit.search;
    search.circle = false;
    if (!(orbit.last || blind || contraction < CONTRACTED)) {
      return null;
    }
    // A search should not cost more than the round before it, nor be long without good cause.
    boolean sure = contraction < COLLAPSED || (blind && orbit.level > 2);
    boolean full = orbit.last || orbit.level > (sure ? 1 : 3);
    search.lastReach = full ? FULL_REACH : sure || orbit.level > 1 ? 1 : 0;
    search.offFace = false;
    return returns(orbit, orbit.dormant, 0);
  }

  /** Starts the search on an orbit that looks quasiperiodic. */
  Stage beginOnCircle(Orbit orbit) {
    orbit.search.circle = true;
    boolean longer = length(CIRCLE_REACH + orbit.level) > length(CIRCLE_REACH);
    orbit.search.lastReach = CIRCLE_REACH + (longer ? orbit.level : 0);
    orbit.search.offFace = false;
    return returns(orbit, orbit.dormant, orbit.search.lastReach);
  }

  /** Starts Newton's method from the orbit's mean, where a sink is likeliest to capture it. */
  Stage beginAtMean(Orbit orbit) {
    Candidate candidate = orbit.candidate;
    candidate.zeros = orbit.dormant;
    moveToEnd(orbit);
    for (int i = 0; i < n; i++) {
      if (!has(orbit.dormant | map.kinds.wrapped(), i)) {
        double mean = orbit.round.mean(i);
        candidate.point[i] = has(map.logarithmic, i) ? FastMath.log(mean) : mean;
      }
    }
    candidate.distant = true;
    candidate.begin(shortest);
    return Stage.NEWTON;
  }

  private Stage returns(Orbit orbit, int zeros, int reach) {
    orbit.candidate.zeros = zeros;
    orbit.candidate.distant = false;
    orbit.search.reach = reach;
    moveToEnd(orbit);
    return Stage.RETURNS;
  }

  private void moveToEnd(Orbit orbit) {
    for (int i = 0; i < n; i++) {
      double z = orbit.round.end(i);
      if (has(orbit.candidate.zeros, i)) {
        double trace = orbit.search.offFace ? Math.min(Math.abs(z), TRACE) : 0;
        z = has(map.logarithmic, i) ? -WorkingMap.LOG_LIMIT : trace;
      }
      orbit.candidate.point[i] = z;
    }
  }

  @Nullable Stage afterReturns(Orbit orbit) {
    Progress search = orbit.search;
    int zeros = orbit.candidate.zeros;
    if (!Double.isFinite(search.firstDistance) && mayLeaveFace(orbit)) {
      return returns(orbit, zeros, search.reach);
    }
    search.returnUntried = search.returnStep > shortest && suggestsPeriod(orbit);
    double near = 2 * (orbit.last ? CycleCriteria.NEAR_AT_LAST : CycleCriteria.NEAR_CYCLE);
    boolean still =
        search.circle
            ? search.firstDistance < SUSPICIOUS_RETURN
            : search.reach == 0 && search.firstDistance < near;
    return still ? newton(orbit, shortest) : tryNext(orbit);
  }

  private boolean mayLeaveFace(Orbit orbit) {
    boolean may = !orbit.search.offFace && (orbit.candidate.zeros & ~map.logarithmic) != 0;
    orbit.search.offFace |= may;
    return may;
  }

  private boolean suggestsPeriod(Orbit orbit) {
    Progress search = orbit.search;
    double crowding = Math.max(1, search.returnStep / (CROWDED * shortest));
    double within = search.circle ? 0 : RETURN / (crowding * crowding);
    return search.returnStep <= budget.maxPeriod()
        && search.returnDistance
            < (orbit.last && !search.circle
                ? CycleCriteria.NEAR_CYCLE
                : Math.max(SUSPICIOUS_RETURN, within));
  }

  private Stage newton(Orbit orbit, int period) {
    moveToEnd(orbit);
    orbit.candidate.begin(period);
    return Stage.NEWTON;
  }

  private @Nullable Stage tryNext(Orbit orbit) {
    Progress search = orbit.search;
    int zeros = orbit.candidate.zeros;
    if (search.returnUntried) {
      search.returnUntried = false;
      return newton(orbit, search.returnStep);
    }
    if (search.reach < search.lastReach) {
      return returns(orbit, zeros, search.lastReach);
    }
    int fading = orbit.fading & map.logarithmic;
    return search.circle || (fading & ~zeros) == 0 ? null : returns(orbit, zeros | fading, 0);
  }

  /** After Newton's method has ended, with its last lap. */
  @Nullable Stage afterNewton(Orbit orbit, Lap lap) {
    Candidate candidate = orbit.candidate;
    boolean converged = lap.converged;
    if (candidate.distant) {
      if (converged && criteria.isSink(orbit, lap)) {
        orbit.sink.set(orbit);
      }
      return null;
    }
    if (converged && lap.firstReturn() < candidate.period) {
      candidate.begin(lap.firstReturn());
      return Stage.NEWTON;
    }
    if (converged && criteria.accept(orbit, lap)) {
      return Stage.DONE;
    }
    return lap.isUndefined() && mayLeaveFace(orbit)
        ? newton(orbit, candidate.period)
        : tryNext(orbit);
  }
}
