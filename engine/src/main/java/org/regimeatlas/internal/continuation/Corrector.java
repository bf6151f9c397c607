package org.regimeatlas.internal.continuation;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.numerics.Lu;
import org.regimeatlas.internal.numerics.Newton;
import org.regimeatlas.internal.numerics.Newton.Status;
import org.regimeatlas.internal.numerics.Tolerances;
import org.regimeatlas.internal.numerics.Vectors;

/** One run of Newton's method on a {@link DefiningSystem}, within a hyperplane. */
final class Corrector implements Newton.Problem {
  private static final int ITERATIONS = 9;

  /** Steps that have become short show a root only if the residual is this small too. */
  private static final double RESIDUAL = 1e-10;

  /** A step longer than this share of the one before has stopped shrinking. */
  private static final double STAGNANT = 0.7;

  /** The relative step of a central difference: about the cube root of rounding error. */
  private static final double NUDGE = 1e-5;

  private final ContinuationSpace space;
  private final int period;
  private final int held;
  private final BifurcationCondition condition;
  private final Itinerary itinerary;
  private final double[] normal;
  private final double reach;
  private final double tolerance;
  private final double[] right;
  private @Nullable Iterate last;
  private @Nullable Lu factors;
  private double travelled;

  /**
   * Prepares a run.
   *
   * @param reach the length that the steps may add up to
   * @param tolerance the length of a step at which to stop
   */
  Corrector(DefiningSystem system, double[] normal, double reach, double tolerance) {
    space = system.space();
    period = system.period();
    held = system.held();
    condition = system.condition();
    itinerary = system.itinerary();
    this.normal = normal;
    this.reach = reach;
    this.tolerance = tolerance;
    right = new double[normal.length + 1];
  }

  /** The root on the hyperplane through a guess, or null. */
  @Nullable ContinuationPoint from(double[] guess) {
    Newton newton = new Newton(guess.length, ITERATIONS, 0);
    Status status = newton.run(this, ContinuationSpace.withZeros(guess, held));
    return status == Status.CONVERGED ? withTangent() : null;
  }

  @Override
  public boolean evaluate(double[] place) {
    last = space.family().iterate(place.clone(), period, condition.needsHessian(), itinerary);
    return last != null;
  }

  @Override
  public void factor() {
    factors = linearise(at());
  }

  @Override
  public void solve(double[] step) {
    System.arraycopy(solution(right), 0, step, 0, step.length);
  }

  @Override
  public double length(double[] place, double[] step) {
    return space.norm(place, step);
  }

  @Override
  public Status test(double[] place, double[] step, double length, double previous) {
    boolean stagnant = length < Tolerances.NOISY_STEP && length > STAGNANT * previous;
    if ((length <= tolerance || stagnant) && space.norm(place, at().residual) < RESIDUAL) {
      return Status.CONVERGED;
    }
    travelled += length;
    boolean near = travelled <= reach + Tolerances.NOISY_STEP && length <= 2 * previous;
    return near && !stagnant ? Status.RUNNING : Status.ABANDONED;
  }

  private Iterate at() {
    return Objects.requireNonNull(last);
  }

  private @Nullable ContinuationPoint withTangent() {
    Iterate at = at();
    double[] alongNormal = new double[right.length];
    alongNormal[at.dimension() + 1] = 1;
    double[] tangent = space.unit(at.place, solution(alongNormal));
    boolean finite = Double.isFinite(Vectors.largest(tangent) + at.spectralRadius());
    return finite ? new ContinuationPoint(at, tangent) : null;
  }

  /** Solves the linearised system for a change of place. */
  private double[] solution(double[] side) {
    double[] scaled = Objects.requireNonNull(factors).solution(side);
    double[] place = at().place;
    double[] change = new double[place.length];
    for (int j = 0; j < change.length; j++) {
      change[j] = has(held, j) ? 0 : scaled[j] / space.weight(j, place);
    }
    return change;
  }

  /**
   * Factors the Jacobian in scaled unknowns, and fills in the right-hand side. The rows are the
   * residual, the condition, the hyperplane, and for a branch point its second condition.
   */
  private Lu linearise(Iterate at) {
    int n = at.dimension();
    int m = n + 2;
    int size = condition instanceof BifurcationCondition.BranchPoint ? m + 1 : m;
    double[] weights = new double[m];
    double[][] rows = new double[size][size];
    for (int j = 0; j < m; j++) {
      weights[j] = space.weight(j, at.place);
      rows[n + 1][j] = normal[j] * weights[j] * weights[j];
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(at.jacobian, i * m, rows[i], 0, m);
      rows[i][i] -= 1;
      right[i] = at.residual[i];
    }
    if (condition instanceof BifurcationCondition.FixedAxis level) {
      rows[n][n + level.axis()] = 1;
      right[n] = at.share(level.axis()) - level.share();
    } else if (condition instanceof BifurcationCondition.FarAway far) {
      rows[n][far.variable()] = 1;
      right[n] = at.place[far.variable()] - far.value();
    } else if (condition instanceof BifurcationCondition.OnBorder on) {
      double[] border = at.border(on.contacts().get(0));
      System.arraycopy(border, 1, rows[n], 0, m);
      right[n] = border[0];
    } else if (condition instanceof BifurcationCondition.Critical critical) {
      right[n] = differentiate(critical.test(), at, weights, rows[n]);
    } else {
      Transversality push = new Transversality(space, at);
      right[n] = differentiate(BifurcationCondition.multiplier(n, 1).test(), at, weights, rows[n]);
      right[m] = differentiate(s -> push.of(s, -normal[n + 1], normal[n]), at, weights, rows[m]);
      for (int i = 0; i < n; i++) {
        rows[i][m] = push.slack(i);
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < m; j++) {
        rows[i][j] = has(held, j) ? 0 : rows[i][j] / weights[j];
      }
      if (has(held, i)) {
        Arrays.fill(rows[i], 0);
        rows[i][i] = 1;
        right[i] = 0;
      }
    }
    // Allocation and bookkeeping outweigh the arithmetic of so small a system.
    space.family().charge(400 + (long) size * size * size);
    return Lu.of(rows);
  }

  /**
   * Returns a test's value and writes its gradient. The Jacobian's derivatives are exact; only the
   * test, a smooth function of the Jacobian, is differenced.
   */
  private double differentiate(
      ToDoubleFunction<double[]> test, Iterate at, double[] weights, double[] gradient) {
    int m = weights.length;
    double[] rates = new double[at.jacobian.length];
    for (int j = 0; j < m; j++) {
      double size = 0;
      for (int k = 0; k < rates.length && !has(held, j); k++) {
        rates[k] = at.hessian[k * m + j];
        size = Math.max(size, Math.abs(rates[k]) * weights[k / m] / weights[k % m]);
      }
      if (size != 0) {
        double above = test.applyAsDouble(Vectors.moved(at.jacobian, NUDGE / size, rates));
        double below = test.applyAsDouble(Vectors.moved(at.jacobian, -NUDGE / size, rates));
        gradient[j] = (above - below) * size / (2 * NUDGE);
      }
    }
    space.family().charge((long) m * m * m * m * Math.min(m, 20) / 2);
    return test.applyAsDouble(at.jacobian);
  }
}
