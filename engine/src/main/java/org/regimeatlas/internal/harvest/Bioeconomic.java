package org.regimeatlas.internal.harvest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.regimeatlas.internal.equilibrium.FixedPoint;
import org.regimeatlas.internal.equilibrium.FixedPoints;
import org.regimeatlas.internal.equilibrium.Stability;
import org.regimeatlas.internal.expression.Derivative;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Program;
import org.regimeatlas.internal.model.Equations;
import org.regimeatlas.internal.model.Scenario;

/**
 * Finds the bioeconomic equilibria: fixed points under a constant positive effort at which the
 * profit is zero. Newton's method runs on state and effort together, from the fixed points at
 * efforts over twelve decades. It zeroes the profit per unit of effort, which leaves out the
 * trivial solution of not harvesting. The bounds on the effort do not apply.
 */
public final class Bioeconomic {
  private static final int ITERATIONS = 60;
  private static final double SAME = 1e-7;

  /** A fixed point and the effort at which it earns nothing. */
  public record Equilibrium(FixedPoint point, double effort) {}

  private final HarvestProblem problem;
  private final Scenario scenario;
  private final int n;
  private final FixedPoints fixedPoints;
  private final Program residual;
  private final Program jacobian;

  private Bioeconomic(HarvestProblem problem) {
    this.problem = problem;
    scenario = problem.scenario();
    n = scenario.model().dimension();
    fixedPoints = FixedPoints.quick(scenario.model());
    Equations equations = new Equations(scenario.model());
    Node effort = equations.graph().input(problem.effort());
    List<Node> conditions = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      conditions.add(equations.next().get(i).minus(equations.state().get(i)));
    }
    conditions.add(equations.add(problem.profit()).over(effort));
    List<Node> unknowns = new ArrayList<>(equations.state());
    unknowns.add(effort);
    residual = equations.program(conditions);
    jacobian = equations.program(Derivative.jacobian(conditions, unknowns));
  }

  /**
   * The equilibria with every population present or, if there are none, those with some. Sinks come
   * first, then by falling effort, since open access pushes the effort up to the last break-even
   * point.
   */
  public static List<Equilibrium> find(HarvestProblem problem) {
    return new Bioeconomic(problem).search();
  }

  private List<Equilibrium> search() {
    List<Equilibrium> seeds = new ArrayList<>();
    double[][] hints = {scenario.initial()};
    for (double effort : efforts()) {
      List<FixedPoint> points = fixedPoints.find(parameters(effort), hints);
      hints =
          points.stream()
              .filter(FixedPoint::isInterior)
              .map(FixedPoint::point)
              .limit(8)
              .toArray(double[][]::new);
      points.forEach(point -> seeds.add(new Equilibrium(point, effort)));
    }
    List<Equilibrium> interior = solveAll(seeds, FixedPoint.Kind.INTERIOR);
    return interior.isEmpty() ? solveAll(seeds, FixedPoint.Kind.BOUNDARY) : interior;
  }

  private List<Equilibrium> solveAll(List<Equilibrium> seeds, FixedPoint.Kind kind) {
    List<double[]> roots = new ArrayList<>();
    for (Equilibrium seed : seeds) {
      if (seed.point().kind() == kind) {
        solve(MathArrays.concatenate(seed.point().point(), new double[] {seed.effort()}))
            .filter(root -> roots.stream().noneMatch(known -> isSame(known, root)))
            .ifPresent(roots::add);
      }
    }
    return roots.stream()
        .map(z -> new Equilibrium(fixedPoints.describe(state(z), parameters(z[n])), z[n]))
        .filter(found -> found.point().kind() == kind)
        .sorted(
            Comparator.comparing((Equilibrium found) -> found.point().stability() != Stability.SINK)
                .thenComparingDouble(found -> -found.effort()))
        .toList();
  }

  /** Fewer for many populations, where each search visits every set of survivors. */
  private double[] efforts() {
    double size = Math.max(Math.abs(problem.bounds().low()), Math.abs(problem.bounds().high()));
    int stride = scenario.model().populations() && n > 5 ? 2 * (n - 5) : 1;
    DoubleStream geometric =
        IntStream.iterate(-24, i -> i <= 12, i -> i + stride)
            .mapToDouble(i -> StrictMath.pow(10, i / 3.0));
    DoubleStream even =
        IntStream.iterate(0, i -> i < 16, i -> i + stride).mapToDouble(i -> (i + 0.5) / 16);
    return DoubleStream.concat(geometric, even).map(share -> share * size).sorted().toArray();
  }

  /** Newton's method, damped by the natural monotonicity test, which needs no common scale. */
  private Optional<double[]> solve(double[] seed) {
    RealVector z = new ArrayRealVector(seed);
    RealVector scale = z.map(x -> x == 0 ? 1 : Math.abs(x));
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      DecompositionSolver solver = new LUDecomposition(matrix(z.toArray()), 1e-200).getSolver();
      if (!solver.isNonSingular()) {
        break;
      }
      RealVector size = z.map(Math::abs).add(scale.mapMultiply(1e-3));
      RealVector step = solver.solve(residual(z));
      double length = step.ebeDivide(size).getNorm();
      if (length < 1e-11) {
        return admitted(z.subtract(step).toArray(), scale);
      }
      double damping = 1;
      while (damping > 1e-3
          && !(solver.solve(residual(z.combine(1, -damping, step))).ebeDivide(size).getNorm()
              < length)) {
        damping /= 2;
      }
      if (damping <= 1e-3) {
        break;
      }
      z = z.combine(1, -damping, step);
    }
    return Optional.empty();
  }

  private Optional<double[]> admitted(double[] root, RealVector scale) {
    for (int i = 0; i <= n; i++) {
      root[i] = Math.abs(root[i]) < 1e-11 * scale.getEntry(i) ? 0 : root[i];
    }
    // Effort that is only rounding error away from none is the trivial solution after all.
    boolean harvests = root[n] > 1e-6 * scale.getEntry(n) && root[n] < 1e9 * scale.getEntry(n);
    return harvests && fixedPoints.admits(state(root)) ? Optional.of(root) : Optional.empty();
  }

  private RealVector residual(RealVector z) {
    double[] values = z.toArray();
    return new ArrayRealVector(residual.evaluate(state(values), parameters(values[n])), false);
  }

  private RealMatrix matrix(double[] z) {
    double[] entries = jacobian.evaluate(state(z), parameters(z[n]));
    RealMatrix matrix = MatrixUtils.createRealMatrix(n + 1, n + 1);
    for (int i = 0; i <= n; i++) {
      matrix.setRow(i, Arrays.copyOfRange(entries, i * (n + 1), (i + 1) * (n + 1)));
    }
    return matrix;
  }

  private double[] state(double[] z) {
    return Arrays.copyOf(z, n);
  }

  private double[] parameters(double effort) {
    return scenario.with(problem.effort(), effort).parameters();
  }

  private static boolean isSame(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (Math.abs(a[i] - b[i]) > SAME * Math.max(Math.abs(a[i]), Math.abs(b[i]))) {
        return false;
      }
    }
    return true;
  }
}
