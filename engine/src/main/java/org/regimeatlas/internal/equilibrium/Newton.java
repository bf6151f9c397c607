package org.regimeatlas.internal.equilibrium;

import java.util.Arrays;
import java.util.List;

/**
 * Newton's method on the {@link Residuals} at one parameter point, with some variables held at
 * zero. It allocates nothing while it iterates, and is not thread-safe.
 *
 * <p>It steps in two ways, which fail on different problems. Guarded steps keep each coordinate's
 * sign and change its size by a bounded factor. Free steps are shortened until they pass
 * Deuflhard's natural monotonicity test. Neither depends on the units of the variables.
 */
final class Newton {
  private static final int MAX_ITERATIONS = 70;
  private static final int MAX_SHORTENINGS = 6;

  /** After this many steps against its guard, the iteration is let out of the orthant. */
  private static final int MAX_GUARDED_STEPS = 7;

  private static final double GUARD_FACTOR = 10;
  private static final double INFINITELY_FAR = 1e15;
  private static final double CONVERGED = 1e-12;

  /** Keeps a relative step finite at a coordinate of zero. */
  private static final double FLOOR = 1e-30;

  private final Residuals residuals;
  private final int n;
  private final double[] slots;
  private final double[] values;
  private final double[] circles;
  private final double[] step;
  private final double[] correction;
  private final double[] trial;
  private final PivotedLu lu;
  private int[] free = {};

  /** Takes the parameters, and each variable's lower end and then length if it is wrapped. */
  Newton(Residuals residuals, double[] parameters, double[] circles) {
    this.residuals = residuals;
    this.circles = circles;
    n = residuals.dimension;
    slots = residuals.newton.newSlots();
    System.arraycopy(parameters, 0, slots, n, parameters.length);
    values = new double[n + n * n];
    step = new double[n];
    correction = new double[n];
    trial = new double[n];
    lu = new PivotedLu(n);
  }

  /** Chooses the variables that move and the equations that count. */
  void restrictTo(int[] variables) {
    free = variables;
  }

  /**
   * Iterates from x, in place. Returns true if the steps became small, which does not yet make x a
   * root; false if they did not, or led to one of the known roots.
   */
  boolean settle(double[] x, boolean guarded, List<double[]> known) {
    if (!evaluate(x)) {
      return false;
    }
    int guardsLeft = guarded ? MAX_GUARDED_STEPS : 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      lu.factor(values, n, n, free);
      solve(step);
      double size = 0;
      boolean small = true;
      for (int k = 0; k < free.length; k++) {
        double scale = Math.abs(x[free[k]]) + Math.abs(circles[n + free[k]]);
        size += Math.abs(step[k]) / (scale + FLOOR);
        small &= Math.abs(step[k]) <= 1e-5 * scale + 1e-12;
      }
      if (size < 0.01 && leadsToKnown(x, size, known)) {
        return false;
      }
      if (size <= CONVERGED) {
        move(x, 1, false);
        System.arraycopy(trial, 0, x, 0, n);
        return true;
      }
      // Rounding error, and not the distance to the root, now decides the steps.
      if (small && size >= previous && size < 1) {
        return true;
      }
      previous = size;
      guardsLeft -= guardsLeft > 0 && move(x, 1, true) ? 1 : 0;
      if (!advance(x, guardsLeft > 0)) {
        return small;
      }
    }
    return previous < 1e-5;
  }

  private boolean advance(double[] x, boolean guarded) {
    double length = 1;
    for (int attempt = 0; attempt <= MAX_SHORTENINGS; attempt++) {
      move(x, length, guarded);
      if (evaluate(trial) && (guarded || isCloser(x))) {
        System.arraycopy(trial, 0, x, 0, n);
        return true;
      }
      length /= 2 + attempt;
    }
    return false;
  }

  /** Sets the trial point, and says whether the guard held it back from zero. */
  private boolean move(double[] x, double length, boolean guarded) {
    System.arraycopy(x, 0, trial, 0, n);
    boolean held = false;
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      double change = -step[k];
      if (guarded && x[i] != 0 && circles[n + i] == 0) {
        double share = change / x[i];
        if (share < 1 / GUARD_FACTOR - 1) {
          change = x[i] * (1 / GUARD_FACTOR - 1);
          held = true;
        } else if (share > GUARD_FACTOR) {
          change = x[i] * GUARD_FACTOR;
        }
      }
      trial[i] = onCircle(i, x[i] + length * change);
    }
    return held;
  }

  /** A wrapped variable's value within its range; any other variable's as it is. */
  double onCircle(int variable, double value) {
    double length = circles[n + variable];
    return length == 0 ? value : value - length * Math.floor((value - circles[variable]) / length);
  }

  /** The signed distance from b to a, the short way round for a wrapped variable. */
  double gap(int variable, double a, double b) {
    double length = circles[n + variable];
    return length == 0 ? a - b : a - b - length * Math.rint((a - b) / length);
  }

  private boolean isCloser(double[] x) {
    solve(correction);
    double before = 0;
    double after = 0;
    for (int k = 0; k < free.length; k++) {
      double weight = 1 / (Math.abs(x[free[k]]) + Math.abs(trial[free[k]]) + FLOOR);
      before += Math.abs(step[k]) * weight;
      after += Math.abs(correction[k]) * weight;
    }
    return after < before;
  }

  /** Whether the full step lands so near a known root that convergence is plainly quadratic. */
  private boolean leadsToKnown(double[] x, double size, List<double[]> known) {
    for (int r = 0; r < known.size(); r++) {
      double[] root = known.get(r);
      boolean near = true;
      for (int k = 0; k < free.length && near; k++) {
        int i = free[k];
        near = Math.abs(x[i] - step[k] - root[i]) <= (0.01 * size + CONVERGED) * Math.abs(root[i]);
      }
      if (near) {
        return true;
      }
    }
    return false;
  }

  private void solve(double[] target) {
    for (int k = 0; k < free.length; k++) {
      target[k] = values[free[k]];
    }
    lu.solve(target);
  }

  /** Evaluates the residuals and their Jacobian, and says whether those that count are finite. */
  boolean evaluate(double[] x) {
    System.arraycopy(x, 0, slots, 0, n);
    residuals.newton.run(slots, values);
    double sum = 0;
    for (int i : free) {
      sum += Math.abs(x[i]) < INFINITELY_FAR ? values[i] : Double.NaN;
      for (int j : free) {
        sum += values[n + i * n + j];
      }
    }
    return Double.isFinite(sum);
  }

  /** Whether each residual at x is within a share of the terms that cancel in it. */
  boolean vanishes(double[] x, double[] magnitudes, double share) {
    evaluate(x);
    for (int i : free) {
      double scale = magnitudes[i];
      for (int j : free) {
        double term = Math.abs(values[n + i * n + j] * x[j]);
        scale += Double.isFinite(term) ? term : 0;
      }
      if (!Double.isFinite(values[i]) || Math.abs(values[i]) > share * scale) {
        return false;
      }
    }
    return true;
  }

  /**
   * How far rounding error in the residuals can move each coordinate of the root x: infinitely far
   * if the Jacobian is singular, and not at all if it is undefined.
   */
  double[] uncertainty(double[] x, double[] magnitudes) {
    double[] radius = new double[n];
    if (!evaluate(x)) {
      return radius;
    }
    lu.factor(values, n, n, free);
    for (int k = 0; k < free.length; k++) {
      Arrays.fill(correction, 0);
      correction[k] = Math.ulp(1.0) * magnitudes[free[k]];
      lu.solve(correction);
      for (int j = 0; j < free.length; j++) {
        radius[free[j]] += lu.isSingular() ? Double.POSITIVE_INFINITY : Math.abs(correction[j]);
      }
    }
    return radius;
  }
}
