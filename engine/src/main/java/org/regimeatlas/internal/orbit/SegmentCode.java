package org.regimeatlas.internal.orbit;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Value;

/**
 * Sums up a round's checkpoints in every lane, for {@link SummaryCode}. It runs after the round,
 * once at the row of each segment's start, and compares that with the round's end.
 */
final class SegmentCode {
  private SegmentCode() {}

  static Code of(Slots slots, int dimension) {
    Code code = new Code();
    Value zero = code.constant(0);
    Value repeats = code.constant(1);
    Value equal = zero;
    for (int i = 0; i < dimension; i++) {
      Value z = code.loadRow(slots.checkpoints + i);
      Value end = code.load(slots.state + i);
      StepCode.bound(code, slots.low + i, slots.high + i, z);
      Value gap = z.minus(end).abs();
      Value near = end.abs().plus(code.load(slots.leastScale + i)).times(CycleCriteria.ON_CYCLE);
      repeats = near.ifLess(gap.times(code.load(slots.awake + i)), zero, repeats);
      equal = equal.or(zero.ifLess(gap, zero, code.bits(1L << i)));
    }
    code.store(slots.repeats, code.load(slots.repeats).or(repeats));
    int growth = slots.checkpoints + slots.growth - slots.state;
    Value before = code.loadRow(growth);
    Value stuck = before.ifLess(code.load(slots.growth), equal, zero);
    code.store(slots.stuck, code.load(slots.stuck).or(stuck));
    Value segment = code.loadRow(growth + slots.checkpointSize).minus(before);
    code.accumulate(slots.squaredGrowth, segment, segment);
    code.store(slots.finalGrowth, segment);
    return code;
  }
}
