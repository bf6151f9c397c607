package org.regimeatlas.internal.orbit;

import org.jspecify.annotations.Nullable;

/**
 * When an orbit that stretches is called chaotic. Its exponent must be known well, which takes the
 * tangent; and it must outlast a transient, for which the state alone is enough. So it runs rounds
 * until the cost of the exponent can be foreseen, then guards, and then the rounds that remain.
 */
final class ChaosCriteria {
  /** The log of the growth in a round that counts as stretching; a circle's stays far below. */
  static final double STRETCHED = 12;

  /**
   * The same in the long rounds of an exponent near zero, whose verdict will be in doubt anyway.
   */
  private static final double FAINTLY_STRETCHED = 6;

  // The terms of the lifetime, fitted to the transients of 15,000 chaotic cells of 27 maps.
  private static final double TYPICAL_EXPONENT = 0.25;
  private static final double THIN = 0.25;
  private static final double PER_THICKNESS = 1.25;
  private static final double PER_SLOWNESS = 0.32;

  /** The least lifetime, as a share of the budget's. It is what the time averages need. */
  private static final double SHORTEST = 0.4;

  private static final double LONGEST = 2;

  /** Chaos that has stretched by less than e to this in all its life may well be a transient. */
  private static final double BRIEF = 500;

  /** Chaos that approaches a sink must last so many times as long; such lifetimes spread widely. */
  private static final int BESIDE_SINK = 16;

  /** A scout's escape is seldom due to rounding, so the orbit gets ample time to follow it. */
  private static final int AFTER_FAILED_SCOUT = 5;

  /** Below this exponent, chaos is hard to tell from a rough circle within the budget. */
  private static final double FAINT = 1e-3;

  /** The squared error that is good enough, times the budget's steps: 0.008 at standard. */
  private static final double VARIANCE = 1.1;

  /** The error of a small exponent must be under this share of it, if the budget allows. */
  private static final double RELATIVE_ERROR = 0.2;

  /** An exponent so many errors above zero is positive. */
  private static final double SIGNIFICANT = 4;

  /** The share of the mean rate at which a round must still be stretching at its end. */
  private static final double STILL = 0.25;

  /** Chaos that stretches so many times as fast as the orbit's attractor is not that attractor. */
  private static final double WILDER = 2;

  private final Budget budget;
  private final Rounds rounds;
  private final double faint;

  /** The number of exponents that are measured. */
  private final int measured;

  private final int sensitivity;
  private final ScoutCriteria scouts;

  ChaosCriteria(Budget budget, Rounds rounds, OrbitKernel kernel) {
    faint = FAINT / kernel.map.seasons.period;
    measured = kernel.slots.exponents;
    sensitivity = kernel.slots.sensitivity;
    scouts = new ScoutCriteria(kernel, budget);
    this.budget = budget;
    this.rounds = rounds;
  }

  boolean hasStretched(Round round) {
    return round.growth(0) > (round.length < rounds.patience ? STRETCHED : FAINTLY_STRETCHED);
  }

  /** Whether it has stretched, and its last segment gives no sign of a cycle. */
  boolean endsStretching(Round round) {
    return hasStretched(round) && round.finalGrowth() > STRETCHED / Round.SEGMENTS;
  }

  /** Adds a round to the orbit's chaotic stretch, or ends that. Returns whether it counted. */
  boolean record(Orbit orbit) {
    Round round = orbit.round;

    // The first round is mostly the approach to the attractor.

    boolean counts = hasStretched(round) && round.spectral && (orbit.level > 0 || orbit.last);
    if (!counts || (orbit.exponents.length() > 0 && !orbit.exponents.agreesWith(round))) {
      orbit.exponents.clear();
      orbit.averages.clear();
    }
    if (counts && orbit.exponents.length() == 0) {
      orbit.preludeSteps = orbit.steps - round.length;
      orbit.preludeGrowth = orbit.kept[sensitivity] - round.growth(0);
    }
    if (counts) {
      orbit.exponents.add(round, orbit.dormant);
      average(orbit);
    }
    return counts;
  }

  /** Adds a round or guard to the averages, which leave out the start of the orbit. */
  void average(Orbit orbit) {
    if (orbit.steps - orbit.round.length < budget.chaosSteps() / 20) {
      orbit.averages.clear();
    }
    orbit.averages.add(orbit.round);
  }

  /** Whether the round that was recorded stretched up to its end. */
  boolean isStillStretching(Orbit orbit) {
    double expected = orbit.exponents.largest() * orbit.round.length / Round.SEGMENTS;
    return orbit.round.finalGrowth() > STILL * expected;
  }

  boolean isChaotic(Orbit orbit) {
    FiniteTimeExponents exponents = orbit.exponents;
    boolean repeated = exponents.length() > orbit.round.length;
    boolean lasted = repeated && orbit.steps >= lifetime(orbit);
    if (orbit.last
        || (lasted && exponents.largest() < faint && exponents.length() > 2 * rounds.patience)) {
      return exponents.largest() > SIGNIFICANT / 2 * exponents.error()
          && orbit.round.finalGrowth() > -STRETCHED;
    }
    return lasted && isStillStretching(orbit) && stepsToMeasure(orbit) <= 0;
  }

  @Nullable Doubt doubt(Orbit orbit) {
    double exponent = orbit.exponents.largest();
    if (orbit.sink.isApproached() || orbit.sink.isUntested()) {
      return Doubt.TRANSIENT;
    }
    if (orbit.sink.found && hadWilderPrelude(orbit)) {
      return Doubt.ROUNDING;
    }
    if (exponent < Math.max(faint, SIGNIFICANT * orbit.exponents.error())) {
      return Doubt.WEAK;
    }
    return exponent * orbit.steps < BRIEF ? Doubt.TRANSIENT : null;
  }

  /** Whether it came by way of other chaos, from which it might as well have fallen elsewhere. */
  private static boolean hadWilderPrelude(Orbit orbit) {
    double expected = orbit.exponents.largest() * (double) orbit.preludeSteps;
    return orbit.preludeGrowth > Math.max(Classifier.SENSITIVE, WILDER * expected);
  }

  /**
   * The steps for which the orbit must stay chaotic. A transient ends when it happens on a small
   * trap, which takes the longer the more slowly the orbit mixes and the more room it has.
   */
  private long lifetime(Orbit orbit) {
    double share;
    if (orbit.sink.found) {
      share = orbit.sink.isApproached() ? BESIDE_SINK : LONGEST;
    } else {
      double slowness = TYPICAL_EXPONENT / orbit.exponents.largest();
      double roomy = Math.sqrt(slowness) * (THIN + PER_THICKNESS * thickness(orbit));
      share = Math.min(LONGEST, Math.max(roomy, PER_SLOWNESS * slowness));
    }
    share = orbit.scoutFailed ? Math.max(share, AFTER_FAILED_SCOUT) : share;
    return (long)
        (Math.max(share, budget.insistsOnChaosSteps() ? 1 : SHORTEST) * budget.chaosSteps());
  }

  /** The Kaplan-Yorke dimension less 1, and at most 1. A counter's zero exponent is left out. */
  private double thickness(Orbit orbit) {
    int next = 1 + Integer.bitCount(orbit.counters & ~orbit.dormant);
    if (next >= orbit.start.length - Integer.bitCount(orbit.dormant)) {
      return 0;
    }
    double largest = orbit.exponents.largest();
    return next < measured ? largest / Math.max(largest, -orbit.exponents.exponent(next)) : 1;
  }

  /** The steps with the tangent that the exponent still needs, as far as can be told. */
  private double stepsToMeasure(Orbit orbit) {
    FiniteTimeExponents exponents = orbit.exponents;
    double exponent = exponents.largest();
    double error = exponents.error();
    double wanted = Math.min(Math.sqrt(VARIANCE / budget.chaosSteps()), RELATIVE_ERROR * exponent);
    double precise = Math.min(square(error / wanted) * exponents.length(), budget.chaosSteps());
    double positive = square(SIGNIFICANT * error / exponent) * exponents.length();
    return Math.max(precise, positive) - exponents.length();
  }

  private static double square(double x) {
    return x * x;
  }

  /** The level of the next round of an orbit that is still stretching. */
  int nextLevel(Orbit orbit) {
    int level = Math.max(orbit.level, Math.min(orbit.level + 1, Rounds.AFTER_GUARD));
    // Segments must grow with the whole, or the error would overlook slow fluctuations.
    return orbit.exponents.length() > 3.0 * rounds.length(level) ? level + 1 : level;
  }

  /** Sets the guards and scouts that are to run before a round of that level. */
  void planGuards(Orbit orbit, int level) {
    orbit.guards = 0;
    orbit.scouts = 0;
    if (level < Rounds.AFTER_GUARD || budget.asksForPrecision() || !isStillStretching(orbit)) {
      return;
    }
    double certain = orbit.steps + Math.max(rounds.length(level), stepsToMeasure(orbit));
    double room = budget.maxSteps() - orbit.steps - 2.0 * rounds.length(level);
    int guard = orbit.sink.needsWatching() ? rounds.watch : rounds.guard;
    double wanted = Math.ceil((lifetime(orbit) - certain) / guard);
    orbit.guards = (int) Math.max(0, Math.min(wanted, Math.floor(room / guard)));
    // Scouts add nothing to the averages, so they only begin when those have enough steps.
    double averaged = orbit.averages.length() + certain - orbit.steps;
    int averaging =
        (int) Math.max(0, Math.round((SHORTEST * budget.chaosSteps() - averaged) / guard));
    if (orbit.guards > averaging && !orbit.sink.needsWatching() && scouts.admits(orbit)) {
      orbit.scouts = orbit.guards - averaging;
      orbit.guards = averaging;
    }
  }
}
