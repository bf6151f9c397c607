package org.regimeatlas.internal.orbit;

import java.util.stream.Stream;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Routine;
import org.regimeatlas.internal.codegen.TieredRoutine;

/** The part of an {@link OrbitKernel} that looks for cycles, and surveys invariant circles. */
final class CycleKernel {
  /** Up to this size, a step of a survey mostly loads and stores its many sums. */
  private static final int JOINED_SURVEY = 110;

  /** A step in search of a return. */
  final TieredRoutine recurrence;

  /** The same on an invariant circle, and the number of steps that are joined in it. */
  final Routine survey;

  final int surveyStride;

  /** A step round a cycle, and what follows some steps, a lap and the last lap. */
  final TieredRoutine monodromy;

  final TieredRoutine rescaling;
  final TieredRoutine newton;
  final TieredRoutine multipliers;

  /** The last two arguments are those of {@link Routine#wide}. */
  CycleKernel(WorkingMap map, Slots slots, Coefficients hoisted, int free, int width) {
    recurrence = new TieredRoutine(RecurrenceCode.of(map, slots, hoisted, false), free, width);
    Code step = RecurrenceCode.of(map, slots, hoisted, true);
    surveyStride = map.seasons.period == 1 && step.size() <= JOINED_SURVEY ? Code.MOST_JOINED : 1;
    survey = Routine.wide(step.repeated(surveyStride), free, width);
    monodromy = new TieredRoutine(MonodromyCode.of(map, slots, hoisted), free, width);
    rescaling = new TieredRoutine(MonodromyCode.rescaling(map, slots), free, width);
    newton = new TieredRoutine(CycleNewtonCode.of(map, slots), free, width);
    multipliers = new TieredRoutine(MultiplierCode.of(slots, map.dimension), free, width);
  }

  Stream<TieredRoutine> tiered() {
    return Stream.of(recurrence, monodromy, rescaling, newton, multipliers);
  }
}
