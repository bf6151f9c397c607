package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.apache.commons.math3.util.FastMath;
import org.regimeatlas.internal.numerics.Tolerances;

/**
 * Whether a cycle that Newton's method has found is the orbit's attractor. The orbit must be on it,
 * or near it and closing in at the rate that its multipliers predict. Distances are relative to
 * {@link Round#scale}.
 */
final class CycleCriteria {
  /** Points this close are one: rounding moves a double root by about as much. */
  static final double ON_CYCLE = Tolerances.SAME_ROOT;

  /** Within this distance the linearised map usually holds. */
  static final double NEAR_CYCLE = 0.03;

  /** At a bifurcation the approach is algebraic, so the orbit ends its budget further out. */
  static final double NEAR_AT_LAST = 0.2;

  /** There the log of the multiplier is known only to this. */
  private static final double NEUTRAL_AT_LAST = 1e-6;

  /** The log of the tangent's growth in the last round that shows an algebraic approach. */
  private static final double CLOSING_AT_LAST = -0.1;

  /** The share by which the measured rate may differ from the cycle's. */
  private static final double RATE_AGREES = 0.2;

  private static final double NEUTRAL = Tolerances.ON_CIRCLE;

  /** A population above this share of its scale somewhere on a cycle is not extinct. */
  private static final double PRESENT = 1e-10;

  /** Newton's method takes a variable that tends to zero at least so much nearer to it. */
  private static final double COLLAPSE = 1e-3;

  /** A density this small is zero, however it got there: rescaling keeps it from underflow. */
  private static final double UNDERFLOWED = 1e-175;

  private final WorkingMap map;
  private final int n;
  private final FloquetExponents floquet;

  CycleCriteria(OrbitKernel kernel) {
    map = kernel.map;
    n = map.dimension;
    floquet = new FloquetExponents(kernel);
  }

  /** Whether a variable's root, one more step from the candidate's point, is zero. */
  static boolean vanishes(Orbit orbit, int variable, double step) {
    double root = Math.abs(orbit.candidate.point[variable] + step);
    return root <= COLLAPSE * Math.abs(orbit.round.end(variable)) || root < UNDERFLOWED;
  }

  /** Writes the orbit's verdict, if the cycle attracts it. */
  boolean accept(Orbit orbit, Lap lap) {
    Candidate cycle = orbit.candidate;
    double largest = floquet.largest(cycle, lap);
    double perLap = largest * cycle.period;
    double distance = 0;
    for (int i = 0; i < n; i++) {
      if (!has(cycle.zeros, i)) {
        double gap = orbit.difference(i, orbit.round.end(i), cycle.point[i]);
        distance = Math.max(distance, Math.abs(gap) / orbit.round.scale(i));
      }
    }
    double measured = orbit.round.weightedGrowth(0);
    boolean fading = cycle.zeros != orbit.dormant;
    boolean firm =
        perLap < -NEUTRAL
            ? distance < ON_CYCLE
                || (distance < NEAR_CYCLE
                    && (fading || agrees(measured / orbit.round.length, largest)))
            : (perLap <= NEUTRAL || orbit.held) && distance < NEUTRAL;
    boolean likely =
        orbit.last
            && perLap < NEUTRAL_AT_LAST
            && distance < NEAR_AT_LAST
            && (fading || measured < CLOSING_AT_LAST);
    if (!(firm || likely) || !keepsZeros(orbit, lap)) {
      return false;
    }
    write(orbit, lap, largest);
    Verdict verdict = orbit.verdict;
    if (!firm) {
      verdict.doubt = Doubt.WEAK;
    } else if (verdict.lyapunov[0] * cycle.period > NEUTRAL) {
      verdict.doubt = Doubt.UNSTABLE;
    }
    return true;
  }

  /** Whether the candidate is a stable fixed point that the model's orbits can reach. */
  boolean isSink(Orbit orbit, Lap lap) {
    for (int i = 0; i < n; i++) {
      boolean invaded =
          has(orbit.candidate.zeros & ~orbit.absent, i)
              && !(floquet.invasionRate(orbit.candidate, lap, i) < 0);
      boolean negative = lap.min(i) < -2 * CyclePolisher.SINK_STEP * orbit.round.scale(i);
      if (invaded || (map.populations && negative)) {
        return false;
      }
    }
    return floquet.largest(orbit.candidate, lap) < -NEUTRAL;
  }

  /** Whether every variable held at zero really goes there. */
  private boolean keepsZeros(Orbit orbit, Lap lap) {
    for (int i = 0; i < n; i++) {
      if (has(orbit.candidate.zeros & ~orbit.absent, i)) {
        double rate = floquet.invasionRate(orbit.candidate, lap, i);
        boolean fades =
            orbit.last
                ? rate <= NEUTRAL
                : rate < 0 && (has(orbit.dormant, i) || agrees(orbit.round.drift(i), rate));
        if (!fades) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean agrees(double measured, double predicted) {
    return Math.abs(measured - predicted) < RATE_AGREES * Math.abs(predicted);
  }

  private void write(Orbit orbit, Lap lap, double largest) {
    Candidate cycle = orbit.candidate;
    Verdict verdict = orbit.verdict;
    verdict.reset(cycle.period == 1 ? Regime.FIXED_POINT : Regime.PERIODIC, orbit);
    verdict.period = cycle.period;
    verdict.lyapunovError = 0;
    floquet.write(orbit, lap, largest, verdict.lyapunov);
    verdict.sortExponents();
    lap.writeMoments(verdict.observed);
    for (int i = 0; i < n; i++) {
      verdict.mean[i] = lap.mean(i);
      verdict.min[i] = lap.min(i);
      verdict.max[i] = lap.max(i);
      boolean logarithmic = has(map.logarithmic, i);
      double z = cycle.point[i];
      verdict.point[i] = !logarithmic ? z : cycle.period == 1 ? lap.mean(i) : FastMath.exp(z);
      boolean vanished =
          map.populations
              && !logarithmic
              && Math.max(lap.max(i), -lap.min(i)) <= PRESENT * orbit.round.scale(i)
              && vanishes(orbit, i, lap.step(i));
      if (vanished || has(cycle.zeros, i)) {
        verdict.setZero(i);
        verdict.extinct |= map.populations ? 1 << i : 0;
      }
    }
    if (map.kinds.wrapped() != 0 || (map.isPlanar() && (cycle.zeros | verdict.extinct) == 0)) {
      verdict.rotation =
          map.isPlanar() && cycle.period == 1
              ? floquet.leadingTurn(lap)
              : Math.rint(lap.rotation * cycle.period) / cycle.period + 0.0;
    }
  }
}
