package org.regimeatlas.internal.orbit;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Elementary;
import org.regimeatlas.internal.codegen.Value;

/** The code that measures and normalises one tangent vector, or the volume. */
final class TangentCode {
  /** A squared length between this and its reciprocal has lost no digits to underflow. */
  static final double SMALLEST = 1e-280;

  /** Adding and subtracting this turns anything near the subnormal range into zero. */
  private static final double FLUSH = 0x1p-700;

  private TangentCode() {}

  /** Component i of a fixed vector k, of no special direction, to start a tangent from. */
  static double generic(int k, int i) {
    return (k == i ? 1 : 0) + 0.4 * StrictMath.sin(1 + 2.3 * i + 7.1 * k * (i + 1));
  }

  static Value dot(Value[] a, Value[] b) {
    Value sum = a[0].times(b[0]);
    for (int i = 1; i < a.length; i++) {
      sum = a[i].fma(b[i], sum);
    }
    return sum;
  }

  /** 1 if a size is above its floor and far from overflow, else 0. */
  static Value soundness(Code code, Value size, Value floor) {
    Value zero = code.constant(0);
    return floor.ifLess(size, size.ifLess(1 / SMALLEST, code.constant(1), zero), zero);
  }

  /** A component of the unit vector; or the fallback, if the squared length is not sound. */
  static Value unit(Code code, Value component, Value square, Value sound, Value fallback) {
    Value unit = component.fma(square.sqrt().reciprocal(), code.constant(FLUSH)).plus(-FLUSH);
    return code.constant(0).ifLess(sound, unit, fallback);
  }

  /**
   * Adds the log of a power of a size to the sums of an exponent, and returns it. The exponent is
   * number k plus the row, and the first argument is the block's weight.
   */
  static Value record(Code code, Slots slots, int k, Value size, Value sound, double power) {
    Value one = code.constant(1);
    Value log = Elementary.logOfNormal(code.constant(0).ifLess(sound, size, one)).times(power);
    code.storeRow(slots.growth + k, code.loadRow(slots.growth + k).plus(log));
    Value weighted = code.loadRow(slots.weightedGrowth + k);
    code.storeRow(slots.weightedGrowth + k, log.fma(code.argument(0), weighted));
    code.storeRow(slots.lost + k, code.loadRow(slots.lost + k).plus(one.minus(sound)));
    return log;
  }
}
