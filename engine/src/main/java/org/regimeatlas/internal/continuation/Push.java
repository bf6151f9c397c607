package org.regimeatlas.internal.continuation;

/**
 * How hard the parameters push an orbit with a multiplier near 1 along its left null vector. They
 * do at a fold, and do not where two branches cross.
 */
public final class Push {
  private final int n;
  private final Iterate at;
  private final double[] weights;
  private final double[] right;
  private final double[] left;

  public Push(Space space, Iterate at) {
    this.at = at;
    n = at.dimension();
    weights = new double[n];
    for (int i = 0; i < n; i++) {
      weights[i] = space.weight(i, at.place[i]);
    }
    double[][] matrix = new double[n][n];
    fill(matrix, at.slopes);
    double[][] vectors = Dense.nullVectors(matrix);
    right = vectors[0];
    left = vectors[1];
  }

  /** Whether both parameters push by less than a share of how fast they change the slopes. */
  public boolean isBelow(double share) {
    double scale = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double change = Math.abs(at.curvature(i, j, n)) + Math.abs(at.curvature(i, j, n + 1));
        scale = Math.max(scale, change * weights[i] / weights[j]);
      }
    }
    return Math.abs(of(at.slopes, 1, 0)) + Math.abs(of(at.slopes, 0, 1)) <= share * scale;
  }

  /** One entry of a change of state that no change of place can make up for. */
  double slack(int variable) {
    return left[variable] / weights[variable];
  }

  /** The push of a direction in the window, as a smooth function of slopes near the orbit's. */
  double of(double[] slopes, double first, double second) {
    double[][] bordered = new double[n + 1][n + 1];
    fill(bordered, slopes);
    double[] push = new double[n + 1];
    for (int i = 0; i < n; i++) {
      bordered[i][n] = left[i];
      bordered[n][i] = right[i];
      int row = i * (n + 2);
      push[i] = weights[i] * (first * slopes[row + n] + second * slopes[row + n + 1]);
    }
    return new Dense(bordered).solve(push)[n];
  }

  private void fill(double[][] matrix, double[] slopes) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i][j] = slopes[i * (n + 2) + j] * weights[i] / weights[j] - (i == j ? 1 : 0);
      }
    }
  }
}
