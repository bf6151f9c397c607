package org.regimeatlas.internal.continuation;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.regimeatlas.internal.equilibrium.Multipliers;

/** What must vanish, besides an orbit's residual, on a {@link Locus}. */
public sealed interface Condition {
  /** One window coordinate keeps its value, which leaves a branch along the other axis. */
  record Level(int axis, double share) implements Condition {}

  /** A function of an iterate's slopes vanishes. */
  record Critical(ToDoubleFunction<double[]> test) implements Condition {}

  /**
   * Two branches cross. There a multiplier of 1 alone makes a singular system, so this is Moore's
   * regular one: the parameters do not push along the left null vector either, and a slack
   * variable, which must come out as zero, takes up the residual in that direction.
   */
  record BranchPoint() implements Condition {}

  /** A real multiplier has this value: det(M - value I) = 0. */
  static Critical multiplier(int n, double value) {
    return new Critical(slopes -> new Dense(Iterate.shifted(slopes, n, value)).determinant());
  }

  /** Two multipliers have a product of 1: the bialternate product of M has an eigenvalue of 1. */
  static Critical unitPair(int n) {
    return new Critical(slopes -> bialternate(slopes, n));
  }

  /**
   * The multiplier nearest to a point of the unit circle lies on the circle. This serves where a
   * symmetry doubles a multiplier, and with it the root of a determinant.
   */
  static Critical nearest(int n, Complex point) {
    return new Critical(
        slopes -> {
          double least = Double.POSITIVE_INFINITY;
          double excess = Double.NaN;
          for (Complex multiplier : Multipliers.of(Iterate.shifted(slopes, n, 0))) {
            double modulus = Multipliers.modulus(multiplier);
            double distance =
                point.getImaginary() == 0
                    ? Multipliers.modulus(multiplier.subtract(point))
                    : multiplier.getImaginary() > 0 ? Math.abs(modulus - 1) : least;
            if (distance < least) {
              least = distance;
              excess = modulus - 1;
            }
          }
          return excess;
        });
  }

  private static double bialternate(double[] slopes, int n) {
    int m = n + 2;
    int pairs = n * (n - 1) / 2;
    double[][] product = new double[pairs][pairs];
    int row = 0;
    for (int p = 1; p < n; p++) {
      for (int q = 0; q < p; q++) {
        int column = 0;
        for (int r = 1; r < n; r++) {
          for (int s = 0; s < r; s++) {
            product[row][column++] =
                slopes[p * m + r] * slopes[q * m + s] - slopes[p * m + s] * slopes[q * m + r];
          }
        }
        product[row][row] -= 1;
        row++;
      }
    }
    return new Dense(product).determinant();
  }
}
