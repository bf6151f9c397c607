package org.regimeatlas.internal.harvest;

import java.util.Arrays;
import org.regimeatlas.internal.model.Interval;

/**
 * One backward sweep of differential dynamic programming with a bounded control (Jacobson and
 * Mayne). It carries the costates of the maximum principle and their derivative along a policy, and
 * gives Newton's correction to each effort with its dependence on the state.
 *
 * <p>It works in current values, so that a heavily discounted step is solved as well as the first.
 */
final class BackwardPass {
  private final Policy policy;
  private final double[] correction;
  private final double[][] feedback;

  /** Sweeps; {@code damping} is added to the curvature in the effort, to shorten the steps. */
  BackwardPass(Stages stages, Policy policy, double damping) {
    this.policy = policy;
    HarvestProblem problem = stages.problem();
    Interval bounds = problem.bounds();
    int n = policy.states()[0].length;
    int m = n + 1;
    double factor = StrictMath.exp(-problem.discount());
    correction = new double[problem.horizon()];
    feedback = new double[problem.horizon()][n];
    double[] costate = new double[n];
    double[] curvature = new double[n * n];
    for (int t = problem.horizon() - 1; t >= 0; t--) {
      double effort = policy.effort()[t];
      Stages.Expansion stage = stages.expand(policy.states()[t], effort, costate);
      double[] g = stage.gradient();
      double[] h = stage.hessian();
      addCongruent(h, stage.jacobian(), curvature, n);
      double own = h[n * m + n];
      // Where the value is convex in the effort, the step still goes uphill.
      double stiffness = Math.abs(own) + damping;
      double free = g[n] / stiffness;
      double step = Math.max(bounds.low() - effort, Math.min(bounds.high() - effort, free));
      correction[t] = step;
      double[] gain = feedback[t];
      // There the feedback follows the minimum; climbing would amplify an unstable map's drift.
      for (int i = 0; step == free && i < n; i++) {
        gain[i] = (own > 0 ? -1 : 1) * h[n * m + i] / stiffness;
      }
      for (int i = 0; i < n; i++) {
        costate[i] = factor * (g[i] + gain[i] * (own * step + g[n]) + h[n * m + i] * step);
        for (int j = 0; j < n; j++) {
          double crossed = gain[i] * h[n * m + j] + gain[j] * h[n * m + i];
          double symmetric = (h[i * m + j] + h[j * m + i]) / 2;
          curvature[i * n + j] = factor * (symmetric + crossed + own * gain[i] * gain[j]);
        }
      }
    }
  }

  /** Adds J' V J to a matrix, for J of n rows and n + 1 columns. */
  private static void addCongruent(double[] matrix, double[] jacobian, double[] v, int n) {
    int m = n + 1;
    for (int b = 0; b < m; b++) {
      for (int i = 0; i < n; i++) {
        double product = 0;
        for (int j = 0; j < n; j++) {
          product += v[i * n + j] * jacobian[j * m + b];
        }
        for (int a = 0; a < m; a++) {
          matrix[a * m + b] += jacobian[i * m + a] * product;
        }
      }
    }
  }

  /** The largest correction. */
  double length() {
    return Arrays.stream(correction).map(Math::abs).max().orElse(0);
  }

  /** How the best effort at a step changes with the state; zero at a bound. */
  double[] feedback(int step) {
    return feedback[step];
  }

  /** The policy with a share of the corrections, answering any drift of the state. */
  Stages.Rule rule(double share) {
    return (t, state) -> {
      double effort = policy.effort()[t] + share * correction[t];
      for (int i = 0; i < state.length; i++) {
        effort += feedback[t][i] * (state[i] - policy.states()[t][i]);
      }
      return effort;
    };
  }
}
