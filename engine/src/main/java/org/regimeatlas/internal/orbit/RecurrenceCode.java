package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Elementary;
import org.regimeatlas.internal.codegen.Value;

/**
 * A step that watches for a return to {@link Slots#origin}. {@link Slots#closest} is the least
 * distance so far, magnified by its {@link Slots#latePenalty}, with the number of its step in the
 * low bits. The arguments are the step's weight in the averages, and its number.
 */
final class RecurrenceCode {
  /** The bits of {@link Slots#closest} that hold the step. */
  static final long STEP = (1L << 30) - 1;

  /** Above rounding error, so that a multiple of the period cannot pass for a closer return. */
  private static final double LEAST_DISTANCE = 1e-12;

  private RecurrenceCode() {}

  /** On a circle it also follows the tangent, the rotation and the means. */
  static Code of(WorkingMap map, Slots slots, Coefficients coefficients, boolean circle) {
    Code code = new Code();
    WorkingMap.Step step = map.emit(code, coefficients, slots);
    Value distance = advance(code, map, slots, step);
    Value count = code.argument(1);
    Value key =
        distance
            .times(count.fma(code.load(slots.latePenalty), code.constant(1)))
            .and(Long.MAX_VALUE - STEP)
            .or(count.plus(0x1p52).and(STEP));
    code.store(slots.closest, key.lesserMagnitude(code.load(slots.closest)));
    if (!circle) {
      return code;
    }
    Value[] tangent = StepCode.push(code, slots, step, slots.frame, 1);
    Value first = tangent[0].times(code.load(slots.metric));
    Value square = first.times(first);
    for (int i = 1; i < map.dimension; i++) {
      Value component = tangent[i].times(code.load(slots.metric + i));
      square = component.fma(component, square);
    }

    Value sum = square.fma(code.argument(0), code.load(slots.lengthSums));
    code.store(slots.lengthSums, sum);
    for (int k = 1; k < Slots.LENGTH_SUMS; k++) {
      sum = sum.plus(code.load(slots.lengthSums + k));
      code.store(slots.lengthSums + k, sum);
    }
    Rotation.emit(code, map, slots, step, code.argument(0));
    average(code, slots, step, code.argument(0));
    return code;
  }

  private static void average(Code code, Slots slots, WorkingMap.Step step, Value weight) {
    for (int i = 0; i < step.plain().size(); i++) {
      if (!slots.isHidden(i)) {
        code.accumulate(slots.weightedSum + i, step.plain().get(i), weight);
      }
    }
    for (int k = 0; k < slots.observed; k++) {
      Value offset = step.observed().get(k).minus(code.load(slots.centre + k));
      code.accumulate(slots.weightedSum + slots.offset(k), offset, weight);
      code.accumulate(slots.weightedSum + slots.square(k), offset.times(offset), weight);
    }
  }

  /** Stores the next state, and returns its distance from the origin. */
  static Value advance(Code code, WorkingMap map, Slots slots, WorkingMap.Step step) {
    for (int i = 0; i < map.dimension; i++) {
      code.store(slots.state + i, step.next().get(i));
    }
    return distance(code, map, slots, step);
  }

  /** The distance of the next state from the origin. */
  static Value distance(Code code, WorkingMap map, Slots slots, WorkingMap.Step step) {
    Value distance = code.constant(LEAST_DISTANCE);
    for (int i = 0; i < map.dimension; i++) {
      Value gap = step.next().get(i).minus(code.load(slots.origin + i));
      if (has(map.kinds.wrapped(), i)) {
        Value turns = Elementary.round(gap.times(code.load(slots.metric + i)));
        gap = gap.minus(turns.times(code.load(slots.modulus + i)));
      }
      distance = gap.abs().fma(code.load(slots.metric + i), distance);
    }
    return distance;
  }
}
