package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An orbit that has no verdict yet: all that it carries from one stage to the next. One object
 * serves orbit after orbit.
 */
final class Orbit {
  /** What the caller knows it by. */
  long id;

  final double[] parameters;
  final double[] start;
  Variant variant = Variant.USUAL;
  double[] coefficients = new double[0];

  /** The modulus of each variable, or 0. */
  final double[] moduli;

  /** Its copy of the first {@link Slots} of a lane, which its round reads too. */
  final double[] kept;

  long steps;
  boolean wentNegative;

  /** Which of the {@link Rounds} it runs. */
  int level;

  /** Which of {@link OrbitKernel#blocks} it runs in: with one tangent vector, and with all. */
  int leadingTier;

  int spectralTier;

  /** Whether its next round carries every tangent vector. Cycles and escapes never need that. */
  boolean spectral;

  /** The exponents that are lost however short the blocks: the Jacobian is singular. */
  int singular;

  /** Whether the budget ends with this round, so that weaker evidence must do. */
  boolean last;

  /** Its last round or guard. */
  final Round round;

  /** Whether the round before was measured under the same conditions. */
  boolean hasPrevious;

  /** The log of the tangent's growth in that round, plain and weighted. */
  double previousGrowth;

  double previousWeightedGrowth;

  /** The variables that are exactly zero, and so can never return. */
  int absent;

  /** The absent variables and those that have been negligible for a whole round. */
  int dormant;

  /** Whether the dormant variables changed in this round. */
  boolean changed;

  /** The densities that are not yet dormant but seem to be on their way to zero. */
  int fading;

  /** The variables that have come back from a zero that rounding made. */
  int revived;

  /** The variables that no remedy against rounding may touch. */
  int counters;

  /** The variables that repeated exactly in this round although the tangent grew in them. */
  int stuck;

  /** Whether nothing more can be done to free it from a repelling set. */
  boolean held;

  /** A doubt from its past, which any verdict inherits. */
  @Nullable Doubt doubt;

  final CycleSearch.Progress search = new CycleSearch.Progress();
  final Candidate candidate;
  final FiniteTimeExponents exponents;
  final TimeAverages averages;

  /** The steps before its present chaotic stretch, and the log of what they did to an error. */
  long preludeSteps;

  double preludeGrowth;

  /** The guards, and then the scouts, that it has still to run before its next round. */
  int guards;

  int scouts;

  /** Whether one of its scouts has failed, so that it runs no more. */
  boolean scoutFailed;

  final NearbySink sink;

  /** The verdict being written. Orbits share it, since each is delivered at once. */
  final Verdict verdict;

  /** While its twin runs, the orbit's own verdict. */
  final Verdict firstVerdict;

  boolean twin;

  private final Slots slots;

  Orbit(OrbitKernel kernel, Verdict verdict) {
    int n = kernel.map.dimension;
    slots = kernel.slots;
    parameters = new double[kernel.map.equations.parameters().size()];
    start = new double[n];
    moduli = new double[n];
    kept = new double[slots.flags];
    round = new Round(slots, n, kept);
    candidate = new Candidate(n);
    sink = new NearbySink(n);
    exponents = new FiniteTimeExponents(n);
    averages = new TimeAverages(slots, n, kernel.bounds);
    this.verdict = verdict;
    firstVerdict = new Verdict(n, n, slots.observed);
  }

  /** Sorts the first so many orbits, the greatest key first. Neighbours are mostly in order. */
  static void sortDown(Orbit[] orbits, int count, ToIntFunction<Orbit> key) {
    for (int i = 1; i < count; i++) {
      Orbit orbit = orbits[i];
      int j = i;
      for (; j > 0 && key.applyAsInt(orbits[j - 1]) < key.applyAsInt(orbit); j--) {
        orbits[j] = orbits[j - 1];
      }
      orbits[j] = orbit;
    }
  }

  int tier() {
    return spectral ? spectralTier : leadingTier;
  }

  void setTier(int tier) {
    spectralTier = tier;
    leadingTier = spectral ? leadingTier : tier;
  }

  /** Forgets what was measured, since the conditions have changed. */
  void forget() {
    hasPrevious = false;
    exponents.clear();
    averages.clear();
  }

  /** Makes this round the previous one. */
  void closeRound() {
    for (int i = 0; i < start.length; i++) {
      kept[slots.previousMean + i] = round.mean(i);
    }
    previousGrowth = round.growth(0);
    previousWeightedGrowth = round.weightedGrowth(0);
    hasPrevious = true;
  }

  /** The size that its start suggests for a variable. */
  double unit(int variable) {
    return start[variable] == 0 ? 1 : Math.abs(start[variable]);
  }

  /** The range of a working coordinate in the round; never quite zero. */
  double extent(int variable) {
    return round.spread(variable) + CycleCriteria.ON_CYCLE * round.scale(variable);
  }

  /** The greatest range of a variable that takes part in the motion, relative to its scale. */
  double relativeExtent() {
    double extent = 0;
    for (int i = 0; i < start.length; i++) {
      if (!has(dormant, i)) {
        extent = Math.max(extent, moduli[i] != 0 ? 0.25 : extent(i) / round.scale(i));
      }
    }
    return extent;
  }

  /** The difference of two values of a variable; the short way round, if it is wrapped. */
  double difference(int variable, double a, double b) {
    double modulus = moduli[variable];
    return modulus == 0 ? a - b : a - b - modulus * Math.rint((a - b) / modulus);
  }
}
