package org.regimeatlas.internal.orbit;

import org.regimeatlas.internal.kernel.Code;
import org.regimeatlas.internal.kernel.Coefficients;
import org.regimeatlas.internal.kernel.Elementary;
import org.regimeatlas.internal.kernel.Value;

/**
 * A step of an orbit that looks quasiperiodic. It watches for a return to the starting point and
 * sums the turns for {@link Rotation}. Its argument is the reciprocal of the number of steps. The
 * constants are offsets from {@link Slots#scratch}.
 */
final class SurveyCode {
  static final int COUNT = 0;
  static final int CLOSEST = 1;
  static final int CLOSEST_STEP = 2;
  static final int HEADING = 3;
  static final int WEIGHTS = 4;
  static final int TURNS = 5;
  static final int CLOCKWISE = 6;
  static final int LEAST_TURN = 7;
  static final int GREATEST_TURN = 8;

  /** The ratio of the first variable's range to the second's. */
  static final int ASPECT = 9;

  /** For each variable: its starting value, the reciprocal of its scale, and its modulus. */
  static final int VARIABLES = 10;

  private SurveyCode() {}

  static int slotCount(int dimension) {
    return VARIABLES + 3 * dimension;
  }

  static Code of(WorkingMap map, Slots slots, Coefficients coefficients) {
    Code code = new Code();
    int base = slots.scratch;
    WorkingMap.Step step = map.emit(code, coefficients, slots.state);
    // The offset keeps a multiple of the period from passing for a closer return.
    Value distance = code.constant(1e-12);
    for (int i = 0; i < map.dimension; i++) {
      int own = base + VARIABLES + 3 * i;
      Value next = step.next().get(i);
      code.store(slots.state + i, next);
      Value gap = next.minus(code.load(own));
      if (WorkingMap.has(map.wrapped, i)) {
        Value modulus = code.load(own + 2);
        gap = gap.minus(Elementary.round(gap.over(modulus)).times(modulus));
      }
      distance = gap.abs().fma(code.load(own + 1), distance);
    }
    Value count = code.load(base + COUNT);
    Value closest = code.load(base + CLOSEST);
    Value bar = closest.times(0.5);
    code.store(base + COUNT, count.plus(1));
    code.store(base + CLOSEST, distance.ifLess(bar, distance, closest));
    code.store(
        base + CLOSEST_STEP, distance.ifLess(bar, count.plus(1), code.load(base + CLOSEST_STEP)));
    Value time = count.times(code.argument(0));
    Value hump = time.minus(time.times(time));
    Value weight = hump.times(hump).times(hump);
    code.accumulate(base + WEIGHTS, weight);
    if (map.isPlanar()) {
      Value dx = step.next().get(0).minus(code.load(slots.state));
      Value dy = step.next().get(1).minus(code.load(slots.state + 1));
      planarTurn(code, base, dx, dy.times(code.load(base + ASPECT)), weight);
    } else {
      code.accumulate(base + TURNS, step.turn(), weight);
    }
    return code;
  }

  /** The vector form of {@link Rotation#heading} and {@link Rotation#add}. */
  private static void planarTurn(Code code, int base, Value dx, Value dy, Value weight) {
    Value rise = dy.over(dx.abs().plus(dy.abs())).times(0.25);
    Value heading = dx.ifLess(0, code.constant(0.5).minus(rise), rise);
    Value change = heading.minus(code.load(base + HEADING));
    Value turn = change.minus(Elementary.round(change));
    code.store(base + HEADING, heading);
    code.accumulate(base + TURNS, turn, weight);
    code.accumulate(base + CLOCKWISE, turn.ifLess(0, weight, code.constant(0)));
    code.store(base + LEAST_TURN, turn.abs().lesserMagnitude(code.load(base + LEAST_TURN)));
    code.store(base + GREATEST_TURN, turn.abs().greaterMagnitude(code.load(base + GREATEST_TURN)));
  }
}
