package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.numerics.Lu;
import org.regimeatlas.internal.numerics.Newton.Status;

/**
 * Decides whether to take the step of Newton's method that {@link CycleNewtonCode} has found. The
 * general {@code Newton} evaluates its own residuals one point at a time; here a {@link CycleBatch}
 * evaluates those of all lanes at once, which is most of the work of a periodic cell.
 */
final class CyclePolisher {
  /** A relative step this short is a few hundred rounding errors. */
  private static final double EXACT = 1e-13;

  /** A lap that misses its start by no more than this share has closed. */
  static final double CLOSED = EXACT / 16;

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

  private static final int ITERATIONS = 12;

  /** At the end of the budget the orbit may sit at a bifurcation, where convergence is linear. */
  private static final int ITERATIONS_AT_LAST = 60;

  private final int n;
  private final int singular;
  private final Slots slots;
  private final Memory memory;
  private final Lu solver;
  private final double[] matrix;
  private final double[] residual;

  /** For each number of unknowns, room to list them. */
  private final int[][] lists;

  CyclePolisher(OrbitKernel kernel, Memory memory) {
    this.memory = memory;
    slots = kernel.slots;
    n = kernel.map.dimension;
    singular = kernel.map.kinds.singular();
    solver = new Lu(n);
    matrix = new double[n * n];
    residual = new double[n];
    lists = new int[n + 1][];
    for (int size = 0; size <= n; size++) {
      lists[size] = new int[size];
    }
  }

  /** Moves the candidate and its lane's origin, unless it has converged or never will. */
  Status improve(Orbit orbit, int lane) {
    Candidate candidate = orbit.candidate;
    double miss = memory.get(slots.miss, lane);
    if (!(miss > 0)) {
      for (int i = 0; i < n; i++) {
        memory.set(slots.step + i, lane, 0);
      }
      return miss == 0 ? Status.CONVERGED : Status.ABANDONED;
    }
    double length = memory.get(slots.stepLength, lane);
    length = length < 0 ? eliminate(orbit, lane) : length;
    if (candidate.distant && length < SINK_STEP) {
      return Status.CONVERGED;
    }
    boolean noisy = length < NOISE && length > SHRINKING * candidate.lastStep;
    if ((miss < CLOSED || length < EXACT || noisy) && hasSettled(orbit, lane)) {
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
      candidate.point[i] += share * memory.get(slots.step + i, lane);
      memory.set(slots.origin + i, lane, candidate.point[i]);
    }
    return Status.RUNNING;
  }

  /** Whether the variables in which the slope can be infinite have converged too. */
  private boolean hasSettled(Orbit orbit, int lane) {
    for (int i = 0; singular != 0 && i < n; i++) {
      double step = memory.get(slots.step + i, lane);
      if (has(singular, i)
          && !(Math.abs(step) <= OWN_SIZE * Math.abs(orbit.candidate.point[i]))
          && !CycleCriteria.vanishes(orbit, i, step)) {
        return false;
      }
    }
    return true;
  }

  /** Finds a lane's step by elimination, and returns its length. */
  private double eliminate(Orbit orbit, int lane) {
    int fixed = orbit.candidate.zeros | orbit.counters;
    int[] unknowns = lists[n - Integer.bitCount(fixed)];
    double factor = Math.scalb(1.0, (int) memory.get(slots.shift, lane));
    for (int i = 0, k = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i * n + j] =
            (i == j ? 1 : 0) - memory.get(slots.monodromy + i * n + j, lane) * factor;
      }
      if (!has(fixed, i)) {
        residual[k] = memory.get(slots.residual + i, lane);
        unknowns[k++] = i;
      }
      memory.set(slots.step + i, lane, 0);
    }
    solver.factor(matrix, 0, n, unknowns);
    solver.solve(residual);
    double length = 0;
    for (int k = 0; k < unknowns.length; k++) {
      memory.set(slots.step + unknowns[k], lane, residual[k]);
      length = Math.max(length, Math.abs(residual[k]) / orbit.round.scale(unknowns[k]));
    }
    return length;
  }
}
