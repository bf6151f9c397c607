package org.regimeatlas.internal.aggregate;

import java.math.BigDecimal;
import java.math.MathContext;
import org.regimeatlas.internal.grid.Plane;
import org.regimeatlas.internal.model.Axis;

/**
 * The cells' areas in the axes' units. The window is cut into as many parts as it has cells: equal
 * ones along a linear axis, and ones of equal ratio along a logarithmic axis.
 */
final class Areas {
  /** Further digits would depend on the order in which the tasks' sums are added. */
  private static final MathContext DIGITS = new MathContext(8);

  private final double[] across;
  private final double[] up;

  Areas(Plane plane) {
    across = cuts(plane.x());
    up = cuts(plane.y());
  }

  static double window(Plane plane) {
    return rounded(
        Math.abs((plane.x().to() - plane.x().from()) * (plane.y().to() - plane.y().from())));
  }

  static double rounded(double area) {
    return Double.isFinite(area) ? new BigDecimal(area).round(DIGITS).doubleValue() : area;
  }

  /** The area of row {@code y} from cell {@code from} up to, but without, cell {@code to}. */
  double of(int from, int to, int y) {
    return Math.abs((across[to] - across[from]) * (up[y + 1] - up[y]));
  }

  /** Distances from the axis's start, so that a narrow window far from zero keeps its digits. */
  private static double[] cuts(Axis axis) {
    double[] cuts = new double[axis.count() + 1];
    double growth = StrictMath.log(axis.to() / axis.from());
    for (int i = 0; i < cuts.length; i++) {
      double share = (double) i / axis.count();
      cuts[i] =
          axis.logarithmic()
              ? axis.from() * StrictMath.expm1(growth * share)
              : (axis.to() - axis.from()) * share;
    }
    return cuts;
  }
}
