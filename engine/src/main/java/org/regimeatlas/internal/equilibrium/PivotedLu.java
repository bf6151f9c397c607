package org.regimeatlas.internal.equilibrium;

import java.util.Arrays;

/**
 * Gaussian elimination with complete pivoting on an equilibrated matrix, without allocation. A
 * singular system gets the solution whose surplus unknowns are zero, so Newton's method can also
 * land on a curve of roots.
 */
public final class PivotedLu {
  private static final double NEGLIGIBLE_PIVOT = 1e-14;

  private final double[][] rows;
  private final double[] rowScale;
  private final double[] columnScale;
  private final int[] rowOrder;
  private final int[] columnOrder;
  private final double[] work;
  private int size;
  private int rank;

  public PivotedLu(int capacity) {
    rows = new double[capacity][capacity];
    rowScale = new double[capacity];
    columnScale = new double[capacity];
    rowOrder = new int[capacity];
    columnOrder = new int[capacity];
    work = new double[capacity];
  }

  /** Factors the rows and columns {@code chosen} of the n × n matrix that starts at an offset. */
  public void factor(double[] matrix, int offset, int n, int[] chosen) {
    size = chosen.length;
    Arrays.fill(columnScale, 0);
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double largest = 0;
      for (int j = 0; j < size; j++) {
        row[j] = matrix[offset + chosen[i] * n + chosen[j]];
        largest = larger(largest, row[j]);
      }
      rowScale[i] = reciprocal(largest);
      for (int j = 0; j < size; j++) {
        row[j] *= rowScale[i];
        columnScale[j] = larger(columnScale[j], row[j]);
      }
      rowOrder[i] = i;
      columnOrder[i] = i;
    }
    for (int j = 0; j < size; j++) {
      columnScale[j] = reciprocal(columnScale[j]);
      for (int i = 0; i < size; i++) {
        rows[i][j] *= columnScale[j];
      }
    }
    rank = 0;
    while (rank < size && choosePivot(rank)) {
      eliminate(rank++);
    }
  }

  boolean isSingular() {
    return rank < size;
  }

  /** Replaces the right-hand side by the solution. */
  public void solve(double[] vector) {
    for (int i = 0; i < rank; i++) {
      double[] row = rows[rowOrder[i]];
      double sum = vector[rowOrder[i]] * rowScale[rowOrder[i]];
      for (int j = 0; j < i; j++) {
        sum -= row[columnOrder[j]] * work[j];
      }
      work[i] = sum;
    }
    for (int i = rank - 1; i >= 0; i--) {
      double[] row = rows[rowOrder[i]];
      for (int j = i + 1; j < rank; j++) {
        work[i] -= row[columnOrder[j]] * work[j];
      }
      work[i] /= row[columnOrder[i]];
    }
    for (int i = 0; i < size; i++) {
      vector[columnOrder[i]] = i < rank ? work[i] * columnScale[columnOrder[i]] : 0;
    }
  }

  private boolean choosePivot(int k) {
    double largest = 0;
    int bestRow = k;
    int bestColumn = k;
    for (int i = k; i < size; i++) {
      for (int j = k; j < size; j++) {
        double entry = Math.abs(rows[rowOrder[i]][columnOrder[j]]);
        if (entry > largest) {
          largest = entry;
          bestRow = i;
          bestColumn = j;
        }
      }
    }
    swap(rowOrder, k, bestRow);
    swap(columnOrder, k, bestColumn);
    return largest > NEGLIGIBLE_PIVOT;
  }

  private void eliminate(int k) {
    double[] pivotRow = rows[rowOrder[k]];
    int pivot = columnOrder[k];
    for (int i = k + 1; i < size; i++) {
      double[] row = rows[rowOrder[i]];
      row[pivot] /= pivotRow[pivot];
      for (int j = k + 1; j < size; j++) {
        row[columnOrder[j]] -= row[pivot] * pivotRow[columnOrder[j]];
      }
    }
  }

  private static double larger(double largest, double entry) {
    return Math.abs(entry) > largest ? Math.abs(entry) : largest;
  }

  private static double reciprocal(double largest) {
    return largest < Double.MIN_NORMAL ? 0 : 1 / largest;
  }

  private static void swap(int[] order, int i, int j) {
    int first = order[i];
    order[i] = order[j];
    order[j] = first;
  }
}
