package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.numerics.Lu;
import org.regimeatlas.internal.numerics.Newton.Status;

/**
 * One step of Newton's method on a candidate cycle. The general {@code Newton} evaluates its own
 * residuals one point at a time; here a {@link CycleBatch} evaluates those of all lanes at once,
 * which is most of the work of a periodic cell.
 */
final class CyclePolisher {
  /** A relative step this short is a few hundred rounding errors. */
  private static final double EXACT = 1e-13;

  /** A sink beside the orbit is only to be told from a saddle, and its distance measured. */
  static final double SINK_STEP = 1e-4;

  /** A step below this that has stopped shrinking is rounding noise, which long cycles magnify. */
  private static final double NOISE = 1e-8;

  /** At a double root a step is half the one before; one above this share is not converging. */
  private static final double SHRINKING = 0.75;

  /** A longer step leaves the neighbourhood of the orbit. */
  private static final double LONGEST_STEP = 0.5;

  /** A root near an infinite slope may be tiny, so it is found relative to its own size. */
  private static final double OWN_SIZE = 1e-9;

  /** A determinant above this share of its terms keeps ten digits. */
  private static final double REGULAR = 1e-6;

  private static final int ITERATIONS = 12;

  /** At the end of the budget the orbit may sit at a bifurcation, where convergence is linear. */
  private static final int ITERATIONS_AT_LAST = 60;

  private final int n;
  private final int singular;
  private final Lu solver;
  private final double[] matrix;
  private final double[] residual;

  /** For each number of unknowns, room to list them. */
  private final int[][] lists;

  /** The step from the candidate's point that was last computed. */
  final double[] step;

  CyclePolisher(WorkingMap map) {
    n = map.dimension;
    singular = map.kinds.singular();
    solver = new Lu(n);
    matrix = new double[n * n];
    residual = new double[n];
    step = new double[n];
    lists = new int[n + 1][];
    for (int size = 0; size <= n; size++) {
      lists[size] = new int[size];
    }
  }

  /** Moves the candidate, unless the lap shows that it has converged or never will. */
  Status improve(Orbit orbit, Lap lap) {
    Candidate candidate = orbit.candidate;
    double miss = 0;
    boolean exact = true;
    for (int i = 0; i < n; i++) {
      step[i] = has(candidate.zeros, i) ? 0 : orbit.difference(i, lap.end[i], candidate.point[i]);
      miss = Math.max(miss, Math.abs(step[i]) / orbit.scale[i]);
      exact &= Math.abs(step[i]) <= EXACT / 16 * Math.abs(candidate.point[i]);
    }
    if (exact || Double.isNaN(miss)) {
      return exact ? Status.CONVERGED : Status.ABANDONED;
    }
    solve(orbit, lap);
    double length = 0;
    boolean settled = true;
    for (int i = 0; i < n; i++) {
      length = Math.max(length, Math.abs(step[i]) / orbit.scale[i]);
      settled &=
          !has(singular, i)
              || Math.abs(step[i]) <= OWN_SIZE * Math.abs(candidate.point[i])
              || CycleCriteria.vanishes(orbit, i, step[i]);
    }
    if (candidate.distant && length < SINK_STEP) {
      return Status.CONVERGED;
    }
    boolean noisy = length < NOISE && length > SHRINKING * candidate.lastStep;
    if (settled && (miss < EXACT / 16 || length < EXACT || noisy)) {
      return miss < NOISE ? Status.CONVERGED : Status.ABANDONED;
    }
    boolean astray =
        candidate.distant
            ? !Double.isFinite(length)
            : !(length < Math.min(LONGEST_STEP, 2 * candidate.lastStep));
    if (astray || ++candidate.iterations >= (orbit.last ? ITERATIONS_AT_LAST : ITERATIONS)) {
      return Status.ABANDONED;
    }
    candidate.lastStep = length;
    double share = length > LONGEST_STEP ? LONGEST_STEP / length : 1;
    for (int i = 0; i < n; i++) {
      candidate.point[i] += share * step[i];
    }
    return Status.RUNNING;
  }

  /** Turns the residual in {@link #step} into the step. Counters keep their exact values. */
  private void solve(Orbit orbit, Lap lap) {
    int fixed = orbit.candidate.zeros | orbit.counters;
    int[] unknowns = lists[n - Integer.bitCount(fixed)];
    double factor = lap.shift == 0 ? 1 : Math.scalb(1.0, lap.shift);
    for (int i = 0, k = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i * n + j] = (i == j ? 1 : 0) - lap.monodromy[i * n + j] * factor;
      }
      if (!has(fixed, i)) {
        residual[k] = step[i];
        unknowns[k++] = i;
      }
      step[i] = 0;
    }
    if (n != 2 || fixed != 0 || !solvePlanar()) {
      solver.factor(matrix, 0, n, unknowns);
      solver.solve(residual);
    }
    for (int k = 0; k < unknowns.length; k++) {
      step[unknowns[k]] = residual[k];
    }
  }

  /** Cramer's rule, for the commonest case: elimination costs as much as the rest of the lap. */
  private boolean solvePlanar() {
    double along = matrix[0] * matrix[3];
    double determinant = along - matrix[1] * matrix[2];
    if (!(Math.abs(determinant) > REGULAR * (1 + Math.abs(along)))) {
      return false;
    }
    double first = (residual[0] * matrix[3] - matrix[1] * residual[1]) / determinant;
    residual[1] = (matrix[0] * residual[1] - residual[0] * matrix[2]) / determinant;
    residual[0] = first;
    return true;
  }
}
