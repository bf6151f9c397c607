package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.FloatFormat;
import org.regimeatlas.internal.codegen.Value;

/** The single-precision code of a {@link ScoutBatch}. */
final class ScoutCode {
  /** A variable that can stay at zero is taken for lost below this, well before it underflows. */
  private static final double LOST = 1e-25;

  /** The greatest relative size of the jitter: a few units in the last place. */
  private static final double JITTER = 0x1p-22;

  private ScoutCode() {}

  /** A step of the state, which gathers nothing but the signs. */
  static Code step(WorkingMap map, Slots slots, Coefficients coefficients) {
    Code code = new Code(FloatFormat.SINGLE);
    WorkingMap.Step step = map.emit(code, coefficients, slots);
    StepCode.advance(code, map, slots, step);
    StepCode.gatherSigns(code, map, slots, step);
    return code;
  }

  /**
   * What follows each block of steps. It jitters the state by its two arguments, which lie between
   * -1 and 1, since chaos on so few numbers would soon repeat itself. A lost variable becomes NaN.
   */
  static Code jitter(WorkingMap map, Slots slots) {
    Code code = new Code(FloatFormat.SINGLE);
    for (int i = 0; i < map.model.state().size(); i++) {
      Value x = code.load(slots.state + i);
      Value moved = x.fma(code.argument(i % 2).times(JITTER / (1 + i / 2)), x);
      boolean sticks = has(map.kinds.faces() & ~map.logarithmic, i);
      code.store(
          slots.state + i, sticks ? x.abs().ifLess(LOST, code.constant(Double.NaN), moved) : moved);
    }
    return code;
  }
}
