package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.numerics.Variables;

/** Writes the verdicts whose numbers are time averages: all but cycles and escapes. */
final class AveragedVerdicts {
  /** An absent variable whose logarithm would gain more than this in a round could invade. */
  private static final double INVADES = 1;

  private final WorkingMap map;
  private final Dormancy dormancy;

  AveragedVerdicts(OrbitKernel kernel, Dormancy dormancy) {
    this.dormancy = dormancy;
    map = kernel.map;
  }

  void chaotic(Orbit orbit, @Nullable Doubt doubt) {
    write(Regime.CHAOTIC, orbit, doubt);
    orbit.verdict.sortExponents();
  }

  void quasiperiodic(Orbit orbit, double largest, @Nullable Doubt doubt) {
    Round round = orbit.round;
    writeFromRound(Regime.QUASIPERIODIC, orbit, doubt);
    Verdict verdict = orbit.verdict;
    for (int k = 0; k < map.dimension - Integer.bitCount(orbit.dormant); k++) {
      verdict.lyapunov[k] = round.weightedGrowth(k) / round.length;
    }
    // The sum of the exponents is known better than the largest, whose error the next one shares.
    double excess = verdict.lyapunov[0] - largest;
    verdict.lyapunov[0] = largest;
    if (map.dimension - Integer.bitCount(orbit.dormant) > 1) {
      verdict.lyapunov[1] += excess;
    }
    verdict.lyapunovError =
        Math.abs(largest)
            + (excess == 0 ? Math.abs(round.trend()) / round.length : Math.abs(largest));
    if (map.kinds.wrapped() != 0 || orbit.dormant == 0) {
      verdict.rotation = orbit.search.rotation;
    }
    verdict.sortExponents();
  }

  void undecided(Orbit orbit) {
    Round round = orbit.round;
    boolean weak = Math.abs(round.growth(0)) < ChaosCriteria.STRETCHED;
    writeFromRound(Regime.UNDECIDED, orbit, weak ? Doubt.WEAK : Doubt.TRANSIENT);
    Verdict verdict = orbit.verdict;
    verdict.sortExponents();
    if (!round.spectral) {
      Arrays.fill(verdict.lyapunov, 1, map.dimension, Double.NaN);
    }
    if (orbit.changed || (orbit.dormant & ~orbit.absent & ~dormancy.extinct(orbit)) != 0) {
      // The round saw only a part of a swing that is longer than the budget.
      Arrays.fill(verdict.lyapunov, Double.NaN);
      verdict.lyapunovError = Double.NaN;
      verdict.doubt = Doubt.TRANSIENT;
    }
  }

  private void writeFromRound(Regime regime, Orbit orbit, @Nullable Doubt doubt) {
    orbit.exponents.clear();
    orbit.exponents.add(orbit.round, orbit.dormant);
    orbit.averages.clear();
    orbit.averages.add(orbit.round);
    write(regime, orbit, doubt);
  }

  /** The exponents of the free variables come first. */
  private void write(Regime regime, Orbit orbit, @Nullable Doubt doubt) {
    Verdict verdict = orbit.verdict;
    verdict.reset(regime, orbit);
    verdict.doubt = doubt;
    orbit.averages.writeTo(verdict);
    double error = orbit.exponents.error();
    verdict.lyapunovError = Double.isFinite(error) ? error : Double.NaN;
    verdict.extinct =
        dormancy.extinct(orbit) & (regime == Regime.UNDECIDED ? orbit.absent : Variables.ALL);
    int n = map.dimension;
    for (int i = 0, free = 0, place = n; i < n; i++) {
      double z = orbit.round.end(i);
      verdict.point[i] = has(map.logarithmic, i) ? FastMath.exp(z) : z;
      if (has(orbit.dormant | verdict.extinct, i)) {
        verdict.setZero(i);
      }
      if (has(orbit.dormant, i)) {
        double rate = orbit.exponents.drift(i);
        verdict.lyapunov[--place] = has(orbit.absent, i) ? Dormancy.unbounded(rate) : rate;
        if (has(orbit.absent, i) && rate * orbit.exponents.length() > INVADES) {
          verdict.doubt = Doubt.UNSTABLE;
        }
      } else {
        verdict.lyapunov[free] = orbit.exponents.exponent(free);
        free++;
      }
    }
  }
}
