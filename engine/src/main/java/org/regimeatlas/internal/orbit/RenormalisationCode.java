package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Value;

/**
 * What follows each block of steps: keeps small variables from underflow, normalises the first
 * tangent vector, and adds to the sums of the round. Its arguments are the block's weights for the
 * averages and for the trend.
 */
final class RenormalisationCode {
  /** One unit of {@link Slots#debt}. A power of two, so that scaling by it rounds nothing. */
  static final double LOAN = 0x1p200;

  /** Too small to affect another variable, and far from underflow. */
  private static final double TRACE = 0x1p-300;

  /** From here a variable can shrink by 2^-18 in every step of a block before it underflows. */
  private static final double BORROW_BELOW = 0x1p-400;

  /** A variable in debt is scaled back before it can affect another. */
  private static final double REPAY_ABOVE = 0x1p-150;

  private final Code code = new Code();
  private final WorkingMap map;
  private final Slots slots;
  private final int n;
  private final Value zero = code.constant(0);
  private final Value one = code.constant(1);

  private RenormalisationCode(WorkingMap map, Slots slots) {
    this.map = map;
    this.slots = slots;
    n = map.dimension;
  }

  /** For a loop that follows so much beside the state. */
  static Code of(WorkingMap map, Slots slots, StepCode.Extra extra) {
    RenormalisationCode writer = new RenormalisationCode(map, slots);
    writer.sums();
    Value[] factors = new Value[map.dimension];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = writer.rescale(i);
    }
    if (extra == StepCode.Extra.LEADING_TANGENT || extra == StepCode.Extra.TANGENTS) {
      writer.normalise(factors);
    }
    if (extra == StepCode.Extra.TANGENTS && slots.volume) {
      writer.measureVolume();
    }
    return writer.code;
  }

  private void sums() {
    Value peak = code.load(slots.peak);
    for (int i = 0; i < slots.quantities; i++) {
      if (slots.isHidden(i)) {
        continue;
      }
      Value sum = code.load(slots.blockSum + i);
      code.accumulate(slots.weightedSum + i, sum, code.argument(0));
      code.store(slots.blockSum + i, zero);
      peak = i < n ? peak.greaterMagnitude(sum.abs()) : peak;
    }
    code.store(slots.peak, peak);
  }

  private void normalise(Value[] factors) {
    Value[] vector = new Value[n];
    for (int i = 0; i < n; i++) {
      vector[i] = code.load(slots.frame + i).times(factors[i]);
      if (slots.vectors > 1) {
        code.store(slots.rescaling + i, factors[i]);
      }
    }
    Value square = TangentCode.dot(vector, vector);
    Value sound = TangentCode.soundness(code, square, code.constant(TangentCode.SMALLEST));
    Value log = TangentCode.record(code, slots, 0, square, sound, 0.5);
    code.accumulate(slots.trend, log, code.argument(1));
    Value sum = code.load(slots.amplification).plus(log);
    Value amplification = zero.ifLess(sum, sum, zero);
    code.store(slots.amplification, amplification);
    code.store(slots.sensitivity, amplification.greaterMagnitude(code.load(slots.sensitivity)));
    for (int i = 0; i < n; i++) {
      Value fallback = code.constant(TangentCode.generic(0, i));
      code.store(slots.frame + i, TangentCode.unit(code, vector[i], square, sound, fallback));
    }
  }

  private void measureVolume() {
    Value volume = code.load(slots.determinant).abs();
    Value sound = TangentCode.soundness(code, volume, code.constant(TangentCode.SMALLEST));
    TangentCode.record(code, slots, n - 1, volume, sound, 1);
    code.store(slots.determinant, one);
  }

  /**
   * Scales a variable that nears underflow, and returns the factor for its tangent components.
   * Where the map is linear in the variable, the scaling is exact, and is undone when the variable
   * recovers. A smooth map reaches such a face only by rounding or by chance, so there the variable
   * is revived; any other zero stays zero.
   */
  private Value rescale(int i) {
    Value awake = code.load(slots.awake + i);
    if (has(map.logarithmic | map.kinds.counters(), i) || slots.isHidden(i)) {
      return awake;
    }
    Value x = code.load(slots.state + i);
    Value size = x.abs();
    if (!has(map.kinds.linearFaces(), i)) {
      code.store(slots.state + i, size.ifLess(BORROW_BELOW / LOAN / LOAN, x.times(LOAN), x));
      return awake;
    }
    Value debt = code.load(slots.debt + i);
    Value owed = zero.ifLess(debt, code.constant(1 / LOAN), one);
    Value factor =
        size.ifLess(
            BORROW_BELOW,
            zero.ifLess(size, code.constant(LOAN), one),
            size.ifLess(REPAY_ABOVE, one, owed));
    Value change = one.ifLess(factor, one, factor.ifLess(one, code.constant(-1), zero));
    Value scaled = x.times(factor);
    code.store(slots.debt + i, debt.plus(change));
    if (!map.kinked) {
      code.accumulate(slots.revivals + i, size.ifLess(Double.MIN_VALUE, one, zero));
      scaled = size.ifLess(Double.MIN_VALUE, code.constant(TRACE), scaled);
    }
    code.store(slots.state + i, scaled);
    return awake.times(factor);
  }
}
