package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Elementary;
import org.regimeatlas.internal.codegen.Value;

/**
 * A step that watches for a return to {@link Slots#origin}. {@link Slots#closest} is the least
 * distance so far, magnified by its step's penalty, with the number of the step in the low bits.
 */
final class RecurrenceCode {
  // The step's arguments.
  /** Its weight in the averages. */
  static final int WEIGHT = 0;

  /** The factor by which its distance is magnified. */
  static final int PENALTY = 1;

  /** The double whose bits are its number. */
  static final int NUMBER = 2;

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
    Value key =
        distance
            .times(code.stepArgument(PENALTY))
            .and(Long.MAX_VALUE - STEP)
            .or(code.stepArgument(NUMBER));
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
    Value weight = code.stepArgument(WEIGHT);
    Value sum = square.fma(weight, code.load(slots.lengthSums));
    code.store(slots.lengthSums, sum);
    for (int k = 1; k < Slots.LENGTH_SUMS; k++) {
      sum = sum.plus(code.load(slots.lengthSums + k));
      code.store(slots.lengthSums + k, sum);
    }
    Rotation.emit(code, map, slots, step, weight);
    average(code, slots, step, weight);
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
      Value gap = gap(code, map, slots, i, step.next().get(i));
      distance = gap.abs().fma(code.load(slots.metric + i), distance);
    }
    return distance;
  }

  /** A value of a variable less the origin's; the short way round, if it is wrapped. */
  static Value gap(Code code, WorkingMap map, Slots slots, int variable, Value value) {
    Value gap = value.minus(code.load(slots.origin + variable));
    if (!has(map.kinds.wrapped(), variable)) {
      return gap;
    }
    Value turns = Elementary.round(gap.times(code.load(slots.metric + variable)));
    return gap.minus(turns.times(code.load(slots.modulus + variable)));
  }
}
