package org.regimeatlas.internal.orbit;

import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.numerics.Variables;

/**
 * Decides what becomes of an orbit after each of its stages. After a round the questions come in
 * this order: has it diverged, is it on a cycle, is it chaotic, is it on an invariant circle?
 */
final class RegimeCriteria {
  /** The share of the budget that is spent waiting for a dormant variable. */
  private static final double PATIENCE = 0.25;

  private final OrbitKernel kernel;
  private final WorkingMap map;
  private final int n;
  private final Budget budget;
  private final Rounds rounds;
  private final int topLevel;
  private final OrbitFactory factory;
  private final Dormancy dormancy;
  private final Perturbation perturbation;
  private final CycleSearch cycles;
  private final ChaosCriteria chaos;
  private final CircleCriteria circles;
  private final AveragedVerdicts verdicts;

  RegimeCriteria(OrbitKernel kernel, Budget budget, Rounds rounds, CycleSearch cycles) {
    this.kernel = kernel;
    this.budget = budget;
    this.rounds = rounds;
    this.cycles = cycles;
    map = kernel.map;
    n = map.dimension;
    topLevel = rounds.count() - 1;
    factory = new OrbitFactory(kernel);
    dormancy = new Dormancy(kernel);
    perturbation = new Perturbation(kernel);
    chaos = new ChaosCriteria(budget, rounds, kernel);
    circles = new CircleCriteria(map, budget, rounds);
    verdicts = new AveragedVerdicts(kernel, dormancy);
  }

  Stage afterRound(Orbit orbit) {
    if (orbit.level == 0 && factory.findsAbsent(orbit)) {
      return Stage.RESTART;
    }
    if (orbit.round.hasDiverged()) {
      return diverged(orbit);
    }
    orbit.last = !rounds.fits(orbit.steps, orbit.level);
    orbit.wentNegative |= orbit.round.wasSigned();
    orbit.stuck = perturbation.stuck(orbit);
    dormancy.update(orbit, orbit.held ? 0 : orbit.stuck);
    orbit.last |= circles.hasLocked(orbit);
    return orElseConclude(orbit, cycles.begin(orbit, orbit.stuck != 0 || orbit.round.repeats()));
  }

  Stage afterGuard(Orbit orbit) {
    if (orbit.round.hasDiverged()) {
      return diverged(orbit);
    }
    orbit.wentNegative |= orbit.round.wasSigned();
    chaos.average(orbit);
    return afterWaiting(orbit, orbit.round.repeats());
  }

  Stage afterScout(Orbit orbit, ScoutBatch.ScoutEnd ending) {
    if (ending == ScoutBatch.ScoutEnd.FAILED) {
      orbit.scoutFailed = true;
      orbit.guards = orbit.scouts;
      orbit.scouts = 0;
    }
    return afterWaiting(orbit, ending == ScoutBatch.ScoutEnd.REPEATING);
  }

  private Stage afterWaiting(Orbit orbit, boolean repeats) {
    if (repeats) {
      orbit.forget();
      orbit.level = 1;
    } else if (orbit.guards + orbit.scouts > 0) {
      return orbit.guards > 0 ? Stage.GUARD : Stage.SCOUT;
    }
    perturbation.refitTangent(orbit);
    return Stage.ROUND;
  }

  Stage afterReturns(Orbit orbit) {
    return orElseConclude(orbit, cycles.afterReturns(orbit));
  }

  Stage afterNewton(Orbit orbit, Lap lap) {
    Stage next = cycles.afterNewton(orbit, lap);
    return next == null && orbit.candidate.distant
        ? afterStretching(orbit)
        : orElseConclude(orbit, next);
  }

  private Stage orElseConclude(Orbit orbit, @Nullable Stage search) {
    if (search != null) {
      return search;
    }
    if (!orbit.search.circle) {
      return withoutCycle(orbit);
    }
    if (circles.isQuasiperiodic(orbit)) {
      verdicts.quasiperiodic(orbit, circles.exponent(orbit), circles.doubt(orbit));
      return Stage.DONE;
    }
    return goOn(orbit, longer(orbit, circles.needsLengthyRound(orbit.round)));
  }

  private Stage withoutCycle(Orbit orbit) {
    Stage change = orbit.last ? null : changeOfCourse(orbit);
    if (change != null) {
      return change;
    }
    boolean recovers = dormancy.recovers(orbit, (long) (PATIENCE * budget.maxSteps()));
    if (recovers || orbit.changed || (orbit.fading != 0 && !orbit.last)) {
      orbit.exponents.clear();
      orbit.averages.clear();
      return goOn(orbit, orbit.level + 1);
    }
    boolean chaotic = chaos.record(orbit);
    orbit.spectral = chaos.hasStretched(orbit.round);
    if (chaotic) {
      if (orbit.sink.sought || orbit.level < 2 || orbit.counters != 0) {
        return afterStretching(orbit);
      }
      orbit.sink.sought = true;
      return cycles.beginAtMean(orbit);
    }
    boolean plausible = circles.isPlausible(orbit);
    orbit.spectral |= plausible || circles.isPromising(orbit);
    return plausible && orbit.round.spectral
        ? cycles.beginOnCircle(orbit)
        : goOn(orbit, nextLevel(orbit));
  }

  /** The second round is too short to prove chaos or a circle, so it is left to the cycles. */
  private int nextLevel(Orbit orbit) {
    boolean skips =
        orbit.level == 0 && (chaos.endsStretching(orbit.round) || circles.hasSettled(orbit.round));
    return longer(orbit, skips);
  }

  private int longer(Orbit orbit, boolean skips) {
    boolean room = orbit.level + 2 <= topLevel && rounds.fits(orbit.steps, orbit.level + 3);
    return orbit.level + (skips && room ? 2 : 1);
  }

  /** The stage of an orbit that must be run in another way, if it must. */
  private @Nullable Stage changeOfCourse(Orbit orbit) {
    Stage dither = perturbation.changeDither(orbit, orbit.stuck);
    if (dither != null) {
      return dither;
    }
    if (orbit.absent != orbit.variant.absent()) {
      orbit.variant = orbit.variant.withAbsent(orbit.absent);
      return Stage.RESUME;
    }
    int lost = 0;
    for (int k = 0;
        k < Math.min(orbit.round.measured(), n - Integer.bitCount(orbit.dormant));
        k++) {
      lost |= orbit.round.isLost(k) ? 1 << k : 0;
    }
    if ((lost & ~orbit.singular) == 0 || orbit.changed) {
      return null;
    }
    boolean shortest = orbit.tier() == kernel.blocks.length - 1;
    orbit.singular |= shortest ? lost : 0;
    orbit.setTier(shortest ? 0 : orbit.tier() + 1);
    Stage next = goOn(orbit, Math.max(1, orbit.level));
    orbit.forget();
    return next;
  }

  private Stage afterStretching(Orbit orbit) {
    if (chaos.isChaotic(orbit) && (orbit.stuck == 0 || orbit.held)) {
      boolean repelled = (orbit.stuck & ~orbit.counters) != 0;
      verdicts.chaotic(orbit, repelled ? Doubt.UNSTABLE : chaos.doubt(orbit));
      return Stage.DONE;
    }
    int level = Math.min(topLevel, chaos.nextLevel(orbit));
    chaos.planGuards(orbit, level);
    Stage next = goOn(orbit, level);
    return next == Stage.ROUND && orbit.guards + orbit.scouts > 0
        ? afterWaiting(orbit, false)
        : next;
  }

  private Stage goOn(Orbit orbit, int level) {
    if (orbit.last) {
      verdicts.undecided(orbit);
      return Stage.DONE;
    }
    perturbation.apply(orbit, orbit.stuck);
    orbit.level = level <= topLevel && rounds.fits(orbit.steps, level) ? level : orbit.level;
    orbit.closeRound();
    orbit.hasPrevious = !orbit.changed;
    return Stage.ROUND;
  }

  private Stage diverged(Orbit orbit) {
    if (map.fallible) {
      // It may be only a logarithm that is undefined.
      orbit.variant = orbit.variant.withPlain(Variables.ALL);
      return Stage.RESTART;
    }
    return orbit.round.wasSigned() && !orbit.wentNegative ? Stage.REPLAY : escaped(orbit);
  }

  /** For an orbit that has diverged, once it is known whether it went negative. */
  Stage escaped(Orbit orbit) {
    orbit.verdict.reset(Regime.DIVERGED, orbit);
    return Stage.DONE;
  }
}
