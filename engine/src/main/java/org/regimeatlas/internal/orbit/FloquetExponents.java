package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.regimeatlas.internal.numerics.Eigenvalues;

/** The exponents of a cycle: the logs of its multipliers' moduli, over its period. */
final class FloquetExponents {
  static final double LN2 = 0.6931471805599453;

  /** A multiplier this far below the largest keeps nine digits in the product of the Jacobians. */
  private static final double READABLE = 1e-7;

  private final WorkingMap map;
  private final int n;
  private final double[] block;
  private final double[] re;
  private final double[] im;
  private final PeriodicSchur schur;
  private int size;

  FloquetExponents(OrbitKernel kernel) {
    map = kernel.map;
    n = map.dimension;
    block = new double[n * n];
    re = new double[n];
    im = new double[n];
    schur = new PeriodicSchur(kernel);
  }

  /** The log of a multiplier's modulus, from its scaled form. */
  static double logModulus(double re, double im, double shift) {
    return FastMath.log(Eigenvalues.modulus(re, im)) + shift * LN2;
  }

  /** Finds the multipliers of the free variables, and returns the largest of their exponents. */
  double largest(Candidate cycle, Lap lap) {
    if (lap.hasExponents()) {
      return lap.multiplier(MultiplierCode.FIRST);
    }
    size = n - Integer.bitCount(cycle.zeros);
    if (size == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    for (int i = 0, k = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (!has(cycle.zeros, i) && !has(cycle.zeros, j)) {
          block[k++] = lap.monodromy(i, j);
        }
      }
    }
    Eigenvalues.computeQuickly(block, size, re, im);
    return logModulus(re[0], im[0], lap.shift()) / cycle.period;
  }

  /** After {@link #largest}, writes the whole spectrum in no order. */
  void write(Orbit orbit, Lap lap, double largest, double[] into) {
    if (lap.hasExponents()) {
      into[0] = largest;
      into[1] = lap.multiplier(MultiplierCode.SECOND);
      return;
    }
    Candidate cycle = orbit.candidate;
    int readable = size;
    double floor = READABLE * (Math.abs(re[0]) + Math.abs(im[0]));
    double sum = 0;
    for (int k = 0; k < size; k++) {
      if (k > 0 && cycle.period > 1 && Math.abs(re[k]) + Math.abs(im[k]) < floor) {
        readable = k;
        break;
      }
      into[k] =
          k == 0
              ? largest
              : im[k] < 0 ? into[k - 1] : logModulus(re[k], im[k], lap.shift()) / cycle.period;
      sum += into[k];
    }
    if (size == n && readable == n - 1 && MonodromyCode.hasDeterminant(n)) {
      into[readable] =
          logModulus(lap.determinant(), 0, lap.determinantShift()) / cycle.period - sum;
    } else if (readable >= map.model.exponents()) {
      Arrays.fill(into, readable, size, Double.NEGATIVE_INFINITY);
    } else if (readable < size) {
      double[] logs = schur.logModuli(orbit);
      for (int k = readable; k < size; k++) {
        into[k] = Math.min(largest, logs[size - 1 - k] / cycle.period);
      }
    }
    for (int i = 0, place = size; i < n; i++) {
      if (has(cycle.zeros, i)) {
        into[place++] = invasionRate(cycle, lap, i);
      }
    }
  }

  /** The rate at which a variable that is held at zero would grow away from it. */
  double invasionRate(Candidate cycle, Lap lap, int variable) {
    if (has(map.logarithmic, variable)) {
      return Dormancy.unbounded((lap.end(variable) - cycle.point[variable]) / cycle.period);
    }
    return logModulus(lap.invasion(variable), 0, lap.invasionShift(variable)) / cycle.period;
  }

  /** After {@link #largest}, the argument of the largest multiplier in revolutions. */
  double leadingTurn(Lap lap) {
    return lap.hasExponents()
        ? lap.multiplier(MultiplierCode.TURN)
        : FastMath.atan2(Math.abs(im[0]), re[0] + 0.0) / (2 * Math.PI);
  }
}
