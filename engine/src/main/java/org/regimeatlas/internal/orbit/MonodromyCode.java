package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Value;

/**
 * A step round a candidate cycle, which multiplies the Jacobians and gathers the averages. {@link
 * Slots#closest} is the first step that ends within a distance of the origin. The arguments are
 * that distance and the step's number.
 */
final class MonodromyCode {
  private MonodromyCode() {}

  static Code of(WorkingMap map, Slots slots, Coefficients coefficients) {
    Code code = new Code();
    int n = map.dimension;
    WorkingMap.Step step = map.emit(code, coefficients, slots);
    Value distance = RecurrenceCode.advance(code, map, slots, step);
    Value first = code.load(slots.closest);
    code.store(
        slots.closest,
        distance.ifLess(code.argument(0), code.argument(1).lesserMagnitude(first), first));
    StepCode.average(code, slots, step, true);
    for (int j = 0; j < n; j++) {
      StepCode.push(code, slots, step, slots.monodromy + j, n);
      if (has(map.kinds.faces() & ~map.logarithmic, j)) {
        Value own = step.jacobian().get(j * n + j);
        Value product = code.load(slots.invasion + j);
        code.store(slots.invasion + j, own == null ? code.constant(0) : own.times(product));
      }
    }
    if (hasDeterminant(n)) {
      StepCode.multiplyDeterminant(code, slots, step);
    }
    Rotation.emit(code, map, slots, step, code.constant(1));
    return code;
  }

  /** Whether the determinants are multiplied too, which gives the least multiplier. */
  static boolean hasDeterminant(int dimension) {
    return dimension == 2 || dimension == 3;
  }
}
