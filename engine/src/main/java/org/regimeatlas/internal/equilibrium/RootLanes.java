package org.regimeatlas.internal.equilibrium;

import static org.regimeatlas.internal.codegen.Routine.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimeatlas.internal.codegen.CodeCache;
import org.regimeatlas.internal.codegen.Compiled;
import org.regimeatlas.internal.codegen.PlanarEigenvalues;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.model.Equations;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.numerics.Eigenvalues;
import org.regimeatlas.internal.numerics.Lu;
import org.regimeatlas.internal.numerics.Tolerances;

/**
 * Newton's method at many parameter points at once, one to a lane, for fixed points that are known
 * nearby. It runs for every cell of a sweep, so it has a loop of its own over generated code, and
 * does not use {@code numerics.Newton}. No lane's result depends on another's. Not thread-safe.
 */
public final class RootLanes {
  private static final int ITERATIONS = 24;

  /** A step below this share of a coordinate's size at the start is rounding error. */
  private static final double ROUNDING = 1e-14;

  /** A point this close to the seam of its circle, in turns, is on it. */
  private static final double SEAM = 1e-13;

  /** Where the Jacobian is singular, only a residual this small shows a root. */
  private static final double ON_CURVE = 1e-13;

  private record RootLanesKey(Model roots, Model map, int width) {}

  private record Shared(Residuals residuals, Compiled system, Compiled jacobian, Compiled circles) {
    static Shared of(RootLanesKey key) {
      Residuals residuals = new Residuals(key.roots());
      int n = residuals.dimension;
      List<Node> system = NewtonStep.holdingZeros(residuals);
      Equations own = new Equations(key.map());
      return new Shared(
          residuals,
          compile(
              residuals.equations,
              n <= NewtonStep.LARGEST ? NewtonStep.of(system, n) : system,
              key.width()),
          new Compiled(
              own.jacobian(),
              Residuals.join(own.state(), own.parameters()),
              key.width(),
              entries ->
                  key.map().dimension() == 2 ? PlanarEigenvalues.of(entries).parts() : List.of()),
          compile(residuals.equations, residuals.circleEnds, 1));
    }

    private static Compiled compile(Equations equations, List<Node> outputs, int width) {
      return new Compiled(
          outputs, Residuals.join(equations.state(), equations.parameters()), width);
    }
  }

  private static final CodeCache<RootLanesKey, Shared> CACHE = new CodeCache<>();

  private final Residuals residuals;
  private final Compiled.Evaluator system;
  private final Compiled.Evaluator jacobian;
  private final Compiled.Evaluator circles;
  private final int n;
  private final int outputs;
  private final int rootParameters;
  private final int mapParameters;
  private final int[] all;
  private final Lu solver;
  private final double[] values;
  private final double[][] sizes;
  private final int[] moving = new int[LANES];
  private int lanes;

  /**
   * Makes the lanes, which is cheap since compiled code is shared.
   *
   * @param roots the model whose fixed points are followed: the map itself, or its {@link
   *     StartTotals}
   * @param map the model whose multipliers are wanted
   * @param width lanes in a vector, or 1 for scalar code
   */
  public RootLanes(Model roots, Model map, int width) {
    Shared shared = CACHE.get(new RootLanesKey(roots, map, width), Shared::of);
    residuals = shared.residuals();
    system = shared.system().evaluator();
    jacobian = shared.jacobian().evaluator();
    circles = shared.circles().evaluator();
    n = map.dimension();
    rootParameters = roots.parameters().size();
    mapParameters = map.parameters().size();
    all = IntStream.range(0, n).toArray();
    solver = new Lu(n);
    outputs = n <= NewtonStep.LARGEST ? n + 2 : n + n * n;
    values = new double[2 + n + n * n];
    sizes = new double[LANES][n];
  }

  /** Reads a lane's parameters from the start of the array. */
  public void setParameters(int lane, double[] parameters) {
    for (int k = 0; k < rootParameters; k++) {
      system.set(n + k, lane, parameters[k]);
    }
    for (int k = 0; k < mapParameters; k++) {
      jacobian.set(n + k, lane, parameters[k]);
    }
    for (int k = 0; residuals.wrapped != 0 && k < rootParameters; k++) {
      circles.set(n + k, lane, parameters[k]);
    }
  }

  /** Turns to the first so many lanes, whose parameters have been set. */
  public void begin(int count) {
    lanes = count;
    if (residuals.wrapped != 0) {
      circles.run(lanes);
    }
  }

  /**
   * Moves each chosen lane's point onto a root, keeping it on any invariant face. A lane in which
   * that fails is no longer chosen afterwards.
   */
  public void settle(double[][] points, boolean[] chosen) {
    int count = 0;
    for (int lane = 0; lane < lanes; lane++) {
      if (chosen[lane]) {
        start(lane, points[lane]);
        moving[count++] = lane;
        chosen[lane] = false;
      }
    }
    for (int iteration = 0; iteration < ITERATIONS && count > 0; iteration++) {
      system.run(moving[count - 1] + 1);
      int left = 0;
      for (int k = 0; k < count; k++) {
        int lane = moving[k];
        if (!solve(lane)) {
          continue;
        }
        if (step(lane, points[lane])) {
          wrap(lane, points[lane]);
          chosen[lane] = true;
        } else {
          moving[left++] = lane;
        }
      }
      count = left;
    }
  }

  private void start(int lane, double[] x) {
    for (int i = 0; i < n; i++) {
      sizes[lane][i] = Math.abs(x[i]) + Math.abs(length(lane, i));
      system.set(i, lane, x[i]);
    }
  }

  /** Takes the step that {@link #solve} left, and says whether it was the last. */
  private boolean step(int lane, double[] x) {
    boolean converged = true;
    for (int i = 0; i < n; i++) {
      x[i] -= values[i];
      system.set(i, lane, x[i]);
      converged &=
          Math.abs(values[i]) <= Tolerances.LAST_STEP * Math.abs(x[i]) + ROUNDING * sizes[lane][i];
    }
    return converged;
  }

  /** Puts a lane's Newton step at the start of {@link #values}; false if there is none. */
  private boolean solve(int lane) {
    for (int k = 0; k < outputs; k++) {
      values[k] = system.get(k, lane);
    }
    double residual = 0;
    if (n <= NewtonStep.LARGEST) {
      residual = values[n];
      double determinant = Math.abs(values[n + 1]);
      if (determinant >= Double.MIN_NORMAL && Double.isFinite(determinant + residual)) {
        return true;
      }
    } else {
      for (int i = 0; i < n; i++) {
        residual += Math.abs(values[i]);
      }
      solver.factor(values, n, n, all);
      solver.solve(values);
      if (!solver.isSingular() && Double.isFinite(residual)) {
        return true;
      }
    }
    // On a curve of roots the matrix is singular, and a point that is on it stays where it is.
    Arrays.fill(values, 0, n, 0);
    return residual < ON_CURVE;
  }

  /** The length of a variable's circle, or 0 if it is not wrapped. */
  private double length(int lane, int variable) {
    return residuals.wrapped == 0 ? 0 : circles.get(n + variable, lane);
  }

  private void wrap(int lane, double[] x) {
    for (int i = 0; residuals.wrapped != 0 && i < n; i++) {
      double length = length(lane, i);
      if (length != 0) {
        double low = circles.get(i, lane);
        x[i] -= Math.floor((x[i] - low) / length + SEAM) * length;
        x[i] = Math.abs(x[i] - low) < SEAM * Math.abs(length) ? low : x[i];
      }
    }
  }

  /** The difference a - b in one variable, the short way round if it is wrapped. */
  public double gap(int lane, int variable, double a, double b) {
    double length = length(lane, variable);
    return length == 0 ? a - b : a - b - length * Math.rint((a - b) / length);
  }

  /** Whether two settled points are one root. */
  public boolean isSame(int lane, double[] a, double[] b) {
    for (int i = 0; i < n; i++) {
      double scale = Math.abs(a[i]) + Math.abs(length(lane, i));
      if (Math.abs(gap(lane, i, a[i], b[i])) > Tolerances.SAME_ROOT * scale + ROUNDING) {
        return false;
      }
    }
    return true;
  }

  /** Evaluates the map's Jacobian at each lane's point, for {@link #multipliers}. */
  public void linearise(double[][] points) {
    for (int lane = 0; lane < lanes; lane++) {
      for (int i = 0; i < n; i++) {
        jacobian.set(i, lane, points[lane][i]);
      }
    }
    jacobian.run(lanes);
  }

  /** A lane's multipliers, as {@link Eigenvalues#compute} gives them. */
  public void multipliers(int lane, double[] re, double[] im) {
    // In the plane, the generated code has them after the Jacobian's entries.
    if (n == 2 && !Double.isNaN(jacobian.get(4, lane))) {
      re[0] = jacobian.get(4, lane);
      re[1] = jacobian.get(5, lane);
      im[0] = jacobian.get(6, lane);
      im[1] = 0 - im[0];
      return;
    }
    for (int k = 0; k < n * n; k++) {
      values[k] = jacobian.get(k, lane);
    }
    Eigenvalues.computeQuickly(values, n, re, im);
  }
}
