package org.regimeatlas.internal.continuation;

import java.util.Arrays;

/**
 * The LU factors of a small matrix, with scaled partial pivoting. Unlike the library's, they exist
 * for a singular matrix too, which is the usual case at a bifurcation: a zero pivot counts as one
 * below rounding error, so that a solution then points along the null space.
 */
public final class Dense {
  private static final double TINY_PIVOT = 1e-18;

  private final double[][] rows;
  private final int[] order;
  private double determinant = 1;

  /** Factors a square matrix, and overwrites it. */
  public Dense(double[][] matrix) {
    rows = matrix;
    int n = rows.length;
    order = new int[n];
    double[] sizes = new double[n];
    for (int i = 0; i < n; i++) {
      order[i] = i;
      double size = largest(rows[i]);
      sizes[i] = size == 0 ? 1 : size;
    }
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k + 1; i < n; i++) {
        if (Math.abs(rows[i][k]) * sizes[order[best]] > Math.abs(rows[best][k]) * sizes[order[i]]) {
          best = i;
        }
      }
      swap(k, best);
      determinant *= rows[k][k];
      if (rows[k][k] == 0) {
        rows[k][k] = TINY_PIVOT * sizes[order[k]];
      }
      eliminate(k);
    }
  }

  private void swap(int i, int j) {
    if (i != j) {
      double[] row = rows[i];
      rows[i] = rows[j];
      rows[j] = row;
      int index = order[i];
      order[i] = order[j];
      order[j] = index;
      determinant = -determinant;
    }
  }

  private void eliminate(int k) {
    double[] pivot = rows[k];
    for (int i = k + 1; i < rows.length; i++) {
      double[] row = rows[i];
      row[k] /= pivot[k];
      for (int j = k + 1; j < row.length; j++) {
        row[j] -= row[k] * pivot[j];
      }
    }
  }

  public double determinant() {
    return determinant;
  }

  /** The solution for a right-hand side, which stays as it is. */
  public double[] solve(double[] right) {
    int n = rows.length;
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      double sum = right[order[i]];
      for (int j = 0; j < i; j++) {
        sum -= rows[i][j] * x[j];
      }
      x[i] = sum;
    }
    for (int i = n - 1; i >= 0; i--) {
      double sum = x[i];
      for (int j = i + 1; j < n; j++) {
        sum -= rows[i][j] * x[j];
      }
      x[i] = sum / rows[i][i];
    }
    return x;
  }

  /**
   * The right and the left singular vector of the least singular value of a nearly singular matrix,
   * each with a largest entry of size 1. Inverse iteration finds them also at a Jordan block.
   */
  public static double[][] nullVectors(double[][] matrix) {
    int n = matrix.length;
    double[][] copy = new double[n][];
    double[][] transpose = new double[n][n];
    double[] left = new double[n];
    for (int i = 0; i < n; i++) {
      copy[i] = matrix[i].clone();
      // No symmetry of a model makes a null vector orthogonal to this start.
      left[i] = Math.sqrt(i + 1.3) % 0.37 + 0.2;
      for (int j = 0; j < n; j++) {
        transpose[j][i] = matrix[i][j];
      }
    }
    Dense forward = new Dense(copy);
    Dense backward = new Dense(transpose);
    double[] right = left;
    for (int round = 0; round < 2; round++) {
      right = shrunk(forward.solve(left));
      left = shrunk(backward.solve(right));
    }
    return new double[][] {right, left};
  }

  /** The largest size of an entry; NaN if there is one. */
  public static double largest(double[] vector) {
    double size = 0;
    for (double entry : vector) {
      size = Math.max(size, Math.abs(entry));
    }
    return size;
  }

  /** The vector {@code from + length * direction}. */
  public static double[] moved(double[] from, double length, double[] direction) {
    double[] sum = from.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += length * direction[i];
    }
    return sum;
  }

  public static double[] times(double factor, double[] vector) {
    return moved(new double[vector.length], factor, vector);
  }

  private static double[] shrunk(double[] vector) {
    double[] unit = times(1 / largest(vector), vector);
    // A null vector that lies in a coordinate plane does so exactly.
    Arrays.setAll(unit, i -> Math.abs(unit[i]) < 1e-18 ? 0 : unit[i]);
    return unit;
  }
}
