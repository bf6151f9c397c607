package org.regimeatlas.internal.equilibrium;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Whether a point that Newton's method has reached is a root, is new, and is isolated. */
final class RootCriteria {
  /** A root's residual is within this share of the terms that cancel in it. */
  private static final double RESIDUAL = 1e-11;

  /** A residual within this share is rounding error. */
  private static final double NOISE = 4e-16;

  /** The same, between points that the rounding error of other equations cannot tell apart. */
  private static final double DOUBT = 1e-12;

  /** Well beyond the distance from a double root at which {@link #RESIDUAL} is met. */
  private static final double GRAZING = 1e-9;

  /** A residual above this share, between two roots, shows that they are two. */
  private static final double APART = 1e-6;

  /** Where to look between two roots: off the middle, which a symmetry may make a third. */
  private static final double BETWEEN = 0.38;

  /** Only a coordinate below this can be a zero that rounding error has moved: its cube root. */
  private static final double SMALL = 1e-5;

  /** A coordinate below this explains a term that is lost beside another. */
  private static final double TINY = 1e-7;

  /** A few hundred rounding errors, in a coordinate of size 1 or in turns of a circle. */
  private static final double ROUNDED = 1e-13;

  /** Roots that agree to this share are one, whatever lies between them. */
  private static final double EQUAL = 1e-10;

  /** Roots further apart are two. Even a fourfold root is not smeared so widely. */
  private static final double NEAR = 1e-3;

  /** The map itself moves a root by less than this; its form cancels more than the residual. */
  private static final double FIXED = 1e-6;

  /** A term below this share of the one it is added to hardly counts any more. */
  private static final double SATURATED = 1e-9;

  /** A root that rounding error can move by this share may lie on a curve of roots. */
  private static final double UNCERTAIN = 1e-9;

  /** The relative push that tests for a curve of roots: far above noise, yet local. */
  private static final double PUSH = 0.01;

  private final Residuals residuals;
  private final RootEquations equations;
  private final double[] parameters;
  private final double[] circles;
  private final int n;
  private int zeros;
  private int[] free = {};

  RootCriteria(
      Residuals residuals, RootEquations equations, double[] parameters, double[] circles) {
    this.residuals = residuals;
    this.equations = equations;
    this.parameters = parameters;
    this.circles = circles;
    n = residuals.dimension;
  }

  /** Turns to a face, given by its zeros and by its other variables. */
  void restrictTo(int face, int[] others) {
    zeros = face;
    free = others;
  }

  /** The variables that are exactly zero. */
  static int faceOf(double[] x) {
    return IntStream.range(0, x.length).map(i -> x[i] == 0 ? 1 << i : 0).sum();
  }

  /** Moves to zero, or to the start of its circle, each coordinate that only noise keeps off it. */
  void snap(double[] x, double[] radius) {
    for (int i : free) {
      double value = x[i];
      double length = Math.abs(circles[n + i]);
      if (Math.abs(equations.gap(i, value, circles[i])) < ROUNDED * length) {
        x[i] = circles[i];
      } else if (value != 0 && Math.abs(value) < SMALL) {
        double share = Math.abs(value) < 4 * radius[i] ? DOUBT : NOISE;
        double[] zero = x.clone();
        zero[i] = 0;
        x[i] = vanishes(zero, share) && !isApart(x, zero) ? 0 : value;
      }
      x[i] += 0.0; // Turns minus zero into zero.
    }
  }

  /** Whether the residual rises between two roots by far more than rounding error could make it. */
  private boolean isApart(double[] x, double[] other) {
    double[] between = x.clone();
    Arrays.setAll(between, i -> x[i] + BETWEEN * equations.gap(i, other[i], x[i]));
    return !vanishes(between, APART);
  }

  /** Where all the terms of an equation vanish at the root, only exact zeros satisfy it. */
  boolean snapAll(double[] x) {
    boolean changed = false;
    for (int i : free) {
      if (x[i] != 0 && Math.abs(equations.gap(i, x[i], 0)) < ROUNDED) {
        x[i] = 0;
        changed = true;
      }
    }
    return changed && isRoot(x);
  }

  /**
   * Whether a point is a hair's breadth from a root on a face that has not been divided out. At a
   * transcritical point that root is double, and Newton's method stops anywhere near it.
   */
  boolean grazes(double[] x, double[] known) {
    int gone = faceOf(known) & ~faceOf(x);
    return gone != 0
        && (gone & residuals.factored) == 0
        && IntStream.range(0, n)
            .allMatch(
                i -> Math.abs(x[i] - known[i]) <= GRAZING * (has(gone, i) ? 1 : Math.abs(x[i])))
        && !isApart(x, known);
  }

  /** Two roots are one if they agree to rounding, or are close with only noise between them. */
  boolean isSame(double[] x, double[] known, double[] radius) {
    boolean equal = true;
    boolean inDoubt = true;
    double[] between = x.clone();
    for (int i = 0; i < n; i++) {
      double gap = equations.gap(i, known[i], x[i]);
      double scale = Math.abs(x[i]) + Math.abs(circles[n + i]);
      if (Math.abs(gap) > (has(zeros, i) ? 0 : NEAR * (scale + 1))) {
        return false;
      }
      equal &= Math.abs(gap) <= EQUAL * scale;
      inDoubt &= Math.abs(gap) <= EQUAL * scale + 4 * radius[i];
      between[i] += BETWEEN * gap;
    }
    return equal || vanishes(between, inDoubt ? DOUBT : 2 * NOISE);
  }

  /** The check against the map itself, which rules out poles and undefined points. */
  boolean isFixed(double[] x) {
    double[] next = residuals.map.evaluate(x, parameters);
    double scale = 1 + Arrays.stream(x).map(Math::abs).sum();
    return IntStream.range(0, n)
        .allMatch(
            i -> Math.abs(equations.gap(i, next[i], x[i])) <= (has(zeros, i) ? 0 : FIXED * scale));
  }

  /** Whether a term has been lost to rounding, as on the way to a "root" at infinity. */
  boolean isSaturated(double[] x) {
    double[] pairs = residuals.addends.evaluate(x, parameters);
    for (int k = 0; k < pairs.length; k += 2) {
      double small = Math.min(Math.abs(pairs[k]), Math.abs(pairs[k + 1]));
      double large = Math.max(Math.abs(pairs[k]), Math.abs(pairs[k + 1]));
      if (small > 0 && small < SATURATED * large && !isTiny(x)) {
        return true;
      }
    }
    return false;
  }

  /** A small term is no sign of saturation if a small coordinate accounts for it. */
  private boolean isTiny(double[] x) {
    return IntStream.of(free).allMatch(i -> Math.abs(x[i]) < TINY);
  }

  boolean isOnContinuum(double[] x) {
    for (double push : new double[] {PUSH, -PUSH}) {
      double[] moved = x.clone();
      for (int i : free) {
        moved[i] += push * (1 + 0.3 * i) * (x[i] == 0 ? 1 : x[i]);
      }
      if (equations.settle(moved, false, List.of())
          && isRoot(moved)
          && isIllConditioned(moved)
          && IntStream.of(free)
              .anyMatch(
                  i -> Math.abs(moved[i] - x[i]) > PUSH / 5 * (x[i] == 0 ? 1 : Math.abs(x[i])))) {
        return true;
      }
    }
    return false;
  }

  boolean isIllConditioned(double[] x) {
    double[] radius = uncertainty(x);
    return IntStream.of(free).anyMatch(i -> radius[i] > UNCERTAIN * Math.abs(x[i]) + DOUBT);
  }

  /** How far rounding error can move each coordinate of a root. */
  double[] uncertainty(double[] x) {
    return equations.uncertainty(x, magnitudes(x));
  }

  boolean isRoot(double[] x) {
    return vanishes(x, RESIDUAL);
  }

  private boolean vanishes(double[] x, double share) {
    return equations.vanishes(x, magnitudes(x), share);
  }

  private double[] magnitudes(double[] x) {
    return residuals.magnitudes.evaluate(x, parameters);
  }
}
