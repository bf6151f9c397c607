package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.function.IntFunction;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Elementary;
import org.regimeatlas.internal.codegen.Value;
import org.regimeatlas.internal.numerics.Variables;

/**
 * Makes the tests on each variable and exponent after a round or guard, in every lane, so that the
 * criteria have only a few numbers to compare. It fills the slots that {@link Round} reads. Its
 * arguments are the size of a block's sum that counts as an escape, and the exponents measured.
 */
final class SummaryCode {
  /** A variable whose range is under its size over this is at rest. */
  private static final double AT_REST = 4;

  /** A spike so many times a variable's present size would make all its other values look alike. */
  private static final double SPIKE = 1e3;

  /** A mean that moves by less than this share of its size, plus the floor, is only rounded. */
  private static final double ROUNDED = 2e-11;

  private static final double ROUNDED_FLOOR = 1e-14;

  private final Code code = new Code();
  private final WorkingMap map;
  private final Slots slots;
  private final int n;
  private final Value zero = code.constant(0);
  private final Value one = code.constant(1);

  /** The bitwise or of the sets that have been stored. */
  private Value anySet;

  private SummaryCode(WorkingMap map, Slots slots) {
    this.map = map;
    this.slots = slots;
    n = map.dimension;
    anySet = code.load(slots.stuck);
  }

  static Code of(WorkingMap map, Slots slots) {
    SummaryCode writer = new SummaryCode(map, slots);
    writer.separateExponents();
    writer.measureRanges();
    writer.findSmallVariables();
    writer.raiseFlags();
    return writer.code;
  }

  /** Takes the other exponents out of the volume's growth, and makes a lost one minus infinity. */
  private void separateExponents() {
    Value[] lost = new Value[n];
    for (int k = 0; k < n; k++) {
      lost[k] = code.constant(k).ifLess(code.argument(1), code.load(slots.lost + k), one);
      boolean last = slots.volume && k == n - 1;
      lost[k] = last && k == 2 ? lost[k].plus(lost[1]) : lost[k];
      for (int first : new int[] {slots.growth, slots.weightedGrowth}) {
        Value growth = code.load(first + k);
        for (int other = 0; last && other < k; other++) {
          growth = growth.minus(code.load(first + other));
        }
        code.store(
            first + k, zero.ifLess(lost[k], code.constant(Double.NEGATIVE_INFINITY), growth));
      }
    }
  }

  private void measureRanges() {
    Value unsteadiness = zero;
    for (int i = 0; i < n; i++) {
      Value size = size(i);
      Value spread = code.load(slots.high + i).minus(code.load(slots.low + i));
      code.store(slots.size + i, size);
      code.store(slots.spread + i, spread);
      code.store(slots.scale + i, scale(i, size, spread));
      if (!has(map.kinds.wrapped(), i)) {
        Value excess = change(i).abs().minus(size.fma(ROUNDED, code.constant(ROUNDED_FLOOR)));
        Value share = excess.ifLess(zero, zero, excess.over(spread).abs());
        unsteadiness =
            zero.ifLess(code.load(slots.awake + i), share, zero).greaterMagnitude(unsteadiness);
      }
    }
    code.store(slots.unsteadiness, unsteadiness);
  }

  private Value scale(int i, Value size, Value spread) {
    Value least = code.load(slots.leastScale + i);
    if (has(map.kinds.wrapped(), i)) {
      return least;
    }
    if (has(map.logarithmic, i)) {
      return least.greaterMagnitude(end(i).abs());
    }
    // The start gives a scale to a variable that tends to zero, but may lie far out.
    Value start = code.load(slots.startSize + i);
    Value unit = zero.ifLess(start, start, one);
    Value usual = size.lesserMagnitude(unit.greaterMagnitude(end(i).abs()).times(SPIKE));
    return usual.greaterMagnitude(spread.times(AT_REST).ifLess(size, least, unit));
  }

  /** How a variable's mean has moved since the round before, in its working coordinate. */
  private Value change(int i) {
    Value before = code.load(slots.previousMean + i);
    return has(map.logarithmic, i)
        ? Elementary.logOfNormal(mean(i).over(before))
        : mean(i).minus(before);
  }

  private void findSmallVariables() {
    int linear = map.kinds.linearFaces();
    int densities = map.populations ? Variables.ALL : map.logarithmic;
    storeSet(
        slots.zeros,
        map.kinds.faces() & ~map.logarithmic,
        i -> zero.ifLess(end(i).abs(), zero, bit(i)));
    storeSet(
        slots.revived,
        linear & ~map.logarithmic,
        i -> zero.ifLess(code.load(slots.revivals + i), bit(i), zero));
    storeSet(slots.vanishing, linear, this::vanishing);
    storeSet(slots.negligible, linear, this::negligible);
    storeSet(
        slots.falling,
        densities,
        i ->
            mean(i)
                .abs()
                .ifLess(
                    code.load(slots.previousMean + i).abs().times(Dormancy.FADING), bit(i), zero));
  }

  private Value vanishing(int i) {
    return has(map.logarithmic, i)
        ? end(i).ifLess(Dormancy.LOG_NEGLIGIBLE, bit(i), zero)
        : end(i).abs().ifLess(Dormancy.NEGLIGIBLE, bit(i), zero);
  }

  private Value negligible(int i) {
    Value start = code.load(slots.startSize + i);
    Value unit = start.greaterMagnitude(code.constant(Dormancy.SMALLEST_UNIT)).lesserMagnitude(one);
    Value throughout =
        has(map.logarithmic, i) ? vanishing(i) : size(i).ifLess(Dormancy.NEGLIGIBLE, bit(i), zero);
    return mean(i).abs().ifLess(unit.times(Dormancy.NEGLIGIBLE), throughout, zero);
  }

  /** Stores a set of variables, given which can be in it and the bit of each that is. */
  private void storeSet(int slot, int candidates, IntFunction<Value> membership) {
    Value set = zero;
    for (int i = 0; i < n; i++) {
      set = has(candidates, i) ? set.or(membership.apply(i)) : set;
    }
    code.store(slot, set);
    anySet = anySet.or(set);
  }

  private void raiseFlags() {
    Value radius = one;
    Value diverged = zero;
    Value flag = code.bits(Round.DIVERGED);
    for (int i = 0; i < n; i++) {
      radius = radius.greaterMagnitude(code.load(slots.startSize + i));
      diverged = end(i).abs().ifLess(Double.POSITIVE_INFINITY, diverged, flag);
    }
    diverged = code.load(slots.peak).ifLess(radius.times(code.argument(0)), diverged, flag);
    Value repeats = zero.ifLess(code.load(slots.repeats), code.bits(Round.REPEATS), zero);
    code.store(slots.flags, diverged.or(repeats).or(code.load(slots.signs).signBit()).or(anySet));
  }

  private Value bit(int variable) {
    return code.bits(1L << variable);
  }

  /** The greatest size of a working coordinate at the checkpoints. */
  private Value size(int i) {
    return code.load(slots.low + i).abs().greaterMagnitude(code.load(slots.high + i).abs());
  }

  private Value end(int variable) {
    return code.load(slots.state + variable);
  }

  private Value mean(int variable) {
    return code.load(slots.weightedSum + slots.measuredAs(variable));
  }
}
