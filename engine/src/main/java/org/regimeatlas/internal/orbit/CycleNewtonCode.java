package org.regimeatlas.internal.orbit;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Elementary;
import org.regimeatlas.internal.codegen.Value;

/**
 * Newton's step towards a cycle, from a lap that has just ended in every lane. It fills the slots
 * from {@link Slots#residual} to {@link Slots#stepLength}, and changes no other.
 *
 * <p>A small system is solved by Cramer's rule, which has no pivots to choose. Where that would be
 * inexact or long, the step's length is negative, and the {@link CyclePolisher} eliminates.
 */
final class CycleNewtonCode {
  private static final int LARGEST_SYSTEM = 3;

  /** A determinant above this share of its terms keeps ten digits. */
  private static final double REGULAR = 1e-6;

  private final Code code = new Code();
  private final Slots slots;
  private final int n;
  private final Value zero = code.constant(0);

  private CycleNewtonCode(Slots slots, int dimension) {
    this.slots = slots;
    n = dimension;
  }

  static Code of(WorkingMap map, Slots slots) {
    CycleNewtonCode writer = new CycleNewtonCode(slots, map.dimension);
    Value[] residual = writer.residual(map);
    if (map.dimension <= LARGEST_SYSTEM) {
      writer.solve(residual);
    } else {
      writer.code.store(slots.stepLength, writer.code.constant(-1));
    }
    return writer.code;
  }

  /** Stores the residual and the miss. Returns the residual of the variables that may move. */
  private Value[] residual(WorkingMap map) {
    Value[] movable = new Value[n];
    Value miss = zero;
    Value inexact = zero;
    for (int i = 0; i < n; i++) {
      Value metric = code.load(slots.metric + i);
      Value gap = RecurrenceCode.gap(code, map, slots, i, code.load(slots.state + i));
      Value residual = zero.ifLess(metric, gap, zero);
      code.store(slots.residual + i, residual);
      miss = miss.greaterMagnitude(residual.abs().times(metric));
      Value rounding = code.load(slots.origin + i).abs().times(CyclePolisher.CLOSED);
      inexact = residual.abs().ifAtMost(rounding, inexact, code.constant(1));
      movable[i] = ifMovable(i, residual, zero);
    }
    code.store(slots.miss, zero.ifLess(inexact, miss, zero));
    return movable;
  }

  private void solve(Value[] residual) {
    Value factor = Elementary.powerOfTwo(code.load(slots.shift)).negate();
    Value[][] columns = new Value[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        Value identity = code.constant(i == j ? 1 : 0);
        Value entry = code.load(slots.monodromy + i * n + j).fma(factor, identity);
        columns[j][i] = ifMovable(i, i == j ? entry : ifMovable(j, entry, identity), identity);
      }
    }
    Value determinant = expand(columns, 0, 0, true);
    Value inverse = determinant.reciprocal();
    Value length = zero;
    for (int j = 0; j < n; j++) {
      Value[][] replaced = columns.clone();
      replaced[j] = residual;
      Value step = expand(replaced, 0, 0, true).times(inverse);
      code.store(slots.step + j, step);
      length = length.greaterMagnitude(step.times(code.load(slots.metric + j)).abs());
    }
    Value least = expand(columns, 0, 0, false).plus(1).times(REGULAR);
    code.store(slots.stepLength, least.ifLess(determinant.abs(), length, code.constant(-1)));
  }

  private Value ifMovable(int variable, Value then, Value otherwise) {
    return zero.ifLess(code.load(slots.movable + variable), then, otherwise);
  }

  /**
   * Laplace's expansion of the rows from one on, without the columns that are used. Unless it is
   * signed, it adds up the sizes of the terms.
   */
  private Value expand(Value[][] columns, int row, int used, boolean signed) {
    Value sum = zero;
    for (int j = 0, terms = 0; j < n; j++) {
      if ((used >> j & 1) == 0) {
        Value entry = signed ? columns[j][row] : columns[j][row].abs();
        Value term =
            row == n - 1 ? entry : entry.times(expand(columns, row + 1, used | 1 << j, signed));
        sum = terms == 0 ? term : signed && terms % 2 == 1 ? sum.minus(term) : sum.plus(term);
        terms++;
      }
    }
    return sum;
  }
}
