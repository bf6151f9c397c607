package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.Arrays;
import org.regimeatlas.internal.numerics.Eigenvalues;

/**
 * The multipliers of a cycle whose product of Jacobians would lose the small ones. Orthogonal
 * iteration round the cycle parts them into groups of similar size, and each group's multipliers
 * come from its own diagonal block.
 */
final class PeriodicSchur {
  /** Multipliers that a product cannot hold together are parted to 1e-14 in so many laps. */
  private static final int LAPS = 2;

  /** Leaving out a coupling this small moves an exponent by less than its stored precision. */
  private static final double UNCOUPLED = 1e-9;

  private final int n;
  private final Stepper stepper;
  private final int[] variables;
  private final double[] frame;
  private final double[] start;
  private final double[] triangle;
  private final double[] product;
  private final double[] re;
  private final double[] im;
  private final double[] logs;
  private final int[] chosen;
  private double[] jacobians = new double[0];
  private double[] triangles = new double[0];
  private int m;

  PeriodicSchur(OrbitKernel kernel) {
    n = kernel.map.dimension;
    stepper = new Stepper(kernel);
    variables = new int[n];
    chosen = new int[n];
    frame = new double[n * n];
    start = new double[n * n];
    triangle = new double[n * n];
    product = new double[n * n];
    re = new double[n];
    im = new double[n];
    logs = new double[n];
  }

  /** The log of the modulus of each free variable's multiplier, least first. */
  double[] logModuli(Orbit orbit) {
    int period = orbit.candidate.period;
    linearise(orbit);
    setIdentity(frame, m);
    for (int step = 0; step < LAPS * period; step++) {
      advance(step % period);
    }
    System.arraycopy(frame, 0, start, 0, m * m);
    for (int step = 0; step < period; step++) {
      advance(step);
      System.arraycopy(triangle, 0, triangles, step * m * m, m * m);
    }
    int closing = period * m * m;
    for (int k = 0; k < m * m; k++) {
      triangles[closing + k] = 0;
      for (int i = 0; i < m; i++) {
        triangles[closing + k] += start[i * m + k / m] * frame[i * m + k % m];
      }
    }
    for (int first = 0, end = 1; end <= m; end++) {
      if (splitsAt(closing, end)) {
        group(period + 1, first, end - first);
        first = end;
      }
    }
    Arrays.sort(logs, 0, m);
    return logs;
  }

  private void linearise(Orbit orbit) {
    Candidate cycle = orbit.candidate;
    if (jacobians.length <= cycle.period * n * n) {
      jacobians = new double[2 * cycle.period * n * n];
      triangles = new double[jacobians.length];
    }
    stepper.setCoefficients(orbit.coefficients);
    m = 0;
    for (int i = 0; i < n; i++) {
      stepper.set(i, cycle.point[i]);
      if (!has(cycle.zeros, i)) {
        variables[m++] = i;
      }
    }
    for (int step = 0; step < cycle.period; step++) {
      stepper.advance(jacobians, step * n * n);
    }
  }

  private boolean splitsAt(int offset, int end) {
    for (int i = end; i < m; i++) {
      for (int j = 0; j < end; j++) {
        if (Math.abs(triangles[offset + i * m + j]) > UNCOUPLED) {
          return false;
        }
      }
    }
    return true;
  }

  private void group(int factors, int first, int size) {
    for (int k = 0; k < size; k++) {
      chosen[k] = first + k;
    }
    setIdentity(product, size);
    long shift = 0;
    for (int factor = 0; factor < factors; factor++) {
      int power = Math.getExponent(premultiply(triangles, factor, m, chosen, size, product));
      double unit = Math.scalb(1.0, -power);
      shift += power;
      for (int k = 0; k < size * size; k++) {
        product[k] = triangle[k] * unit;
      }
    }
    Eigenvalues.computeQuickly(product, size, re, im);
    for (int k = 0; k < size; k++) {
      logs[first + k] = FloquetExponents.logModulus(re[k], im[k], (double) shift);
    }
  }

  /**
   * Multiplies a square matrix from the left by some rows and columns of one in a list of them,
   * into {@link #triangle}. Returns the sum of the result's absolute values.
   */
  private double premultiply(
      double[] list, int index, int order, int[] rows, int size, double[] right) {
    double norm = 0;
    for (int i = 0; i < size; i++) {
      int row = (index * order + rows[i]) * order;
      for (int j = 0; j < size; j++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += list[row + rows[k]] * right[k * size + j];
        }
        triangle[i * size + j] = sum;
        norm += Math.abs(sum);
      }
    }
    return norm;
  }

  /** Maps the frame through one step and factors the result by Givens rotations. */
  private void advance(int step) {
    premultiply(jacobians, step, n, variables, m, frame);
    setIdentity(frame, m);
    for (int j = 0; j < m; j++) {
      for (int i = j + 1; i < m; i++) {
        double length = Eigenvalues.modulus(triangle[j * m + j], triangle[i * m + j]);
        if (length > 0) {
          double cos = triangle[j * m + j] / length;
          double sin = triangle[i * m + j] / length;
          for (int k = 0; k < m; k++) {
            rotate(triangle, j * m + k, i * m + k, cos, sin);
            rotate(frame, k * m + j, k * m + i, cos, sin);
          }
          triangle[i * m + j] = 0;
        }
      }
    }
  }

  private static void rotate(double[] matrix, int first, int second, double cos, double sin) {
    double a = matrix[first];
    matrix[first] = cos * a + sin * matrix[second];
    matrix[second] = cos * matrix[second] - sin * a;
  }

  private static void setIdentity(double[] matrix, int size) {
    Arrays.fill(matrix, 0, size * size, 0);
    for (int i = 0; i < size; i++) {
      matrix[i * size + i] = 1;
    }
  }
}
