package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.ArrayList;
import java.util.List;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Elementary;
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

  /**
   * What is run every few steps of a long lap. It divides each product by a power of two near its
   * size, and puts the variables that are held at zero back there.
   */
  static Code rescaling(WorkingMap map, Slots slots) {
    Code code = new Code();
    int n = map.dimension;
    Value zero = code.constant(0);
    List<Value> monodromy = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Value free = code.load(slots.free + i);
      for (int j = 0; j < n; j++) {
        // The row of a zero could come to outweigh those that matter.
        monodromy.add(zero.ifLess(free, code.load(slots.monodromy + i * n + j), zero));
      }
      if (has(map.kinds.faces() & ~map.logarithmic, i)) {
        Value own = zero.ifLess(free, code.constant(1), code.load(slots.invasion + i));
        rescale(code, List.of(own), slots.invasion + i, slots.invasionShift + i);
        Value x = code.load(slots.state + i);
        code.store(slots.state + i, zero.ifLess(free, x, code.load(slots.origin + i)));
      }
    }
    rescale(code, monodromy, slots.monodromy, slots.shift);
    rescale(code, List.of(code.load(slots.determinant)), slots.determinant, slots.determinantShift);
    return code;
  }

  private static void rescale(Code code, List<Value> entries, int firstSlot, int shiftSlot) {
    Value zero = code.constant(0);
    Value norm = entries.stream().map(Value::abs).reduce(Value::plus).orElseThrow();
    Value normal = norm.ifLess(Double.MIN_NORMAL, zero, Elementary.exponent(norm));
    Value power = norm.ifLess(1 / Double.MIN_NORMAL, normal, zero);
    Value factor = Elementary.powerOfTwo(power.negate());
    for (int k = 0; k < entries.size(); k++) {
      code.store(firstSlot + k, entries.get(k).times(factor));
    }
    code.accumulate(shiftSlot, power);
  }

  /** Whether the determinants are multiplied too, which gives the least multiplier. */
  static boolean hasDeterminant(int dimension) {
    return dimension == 2 || dimension == 3;
  }
}
