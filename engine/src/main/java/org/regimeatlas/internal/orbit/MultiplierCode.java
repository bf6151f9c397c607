package org.regimeatlas.internal.orbit;

import java.util.stream.IntStream;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Elementary;
import org.regimeatlas.internal.codegen.PlanarEigenvalues;
import org.regimeatlas.internal.codegen.Value;

/**
 * The Floquet exponents of a cycle of two variables, in every lane, from a lap that has just ended.
 * Its argument is the period. The first exponent is NaN where {@link FloquetExponents} must take
 * more care: with another number of variables, with one that is held at zero, or on overflow.
 */
final class MultiplierCode {
  // Offsets from Slots.multipliers.
  static final int FIRST = 0;
  static final int SECOND = 1;

  /** The argument of the first multiplier, in revolutions. */
  static final int TURN = 2;

  static final int SLOTS = 3;

  private MultiplierCode() {}

  static Code of(Slots slots, int dimension) {
    Code code = new Code();
    Value zero = code.constant(0);
    Value undefined = code.constant(Double.NaN);
    if (dimension != 2) {
      code.store(slots.multipliers + FIRST, undefined);
      return code;
    }
    PlanarEigenvalues roots =
        PlanarEigenvalues.of(
            IntStream.range(0, 4).mapToObj(k -> code.load(slots.monodromy + k)).toList());
    Value period = code.argument(0);
    Value square = roots.firstSquare();
    Value log =
        code.load(slots.shift).fma(FloquetExponents.LN2, Elementary.logOfNormal(square).times(0.5));
    Value first = log.over(period);
    // Unlike the product of the Jacobians, that of their determinants never loses the second.
    Value area = Elementary.log(code.load(slots.determinant).abs());
    Value rest = code.load(slots.determinantShift).fma(FloquetExponents.LN2, area).minus(log);
    Value free = code.load(slots.free).times(code.load(slots.free + 1));
    code.store(
        slots.multipliers + FIRST,
        square
            .times(free)
            .ifLess(
                Double.MIN_NORMAL,
                undefined,
                square.ifLess(Double.POSITIVE_INFINITY, first, undefined)));
    code.store(
        slots.multipliers + SECOND, zero.ifLess(roots.imaginary(), first, rest.over(period)));
    Value angle = Elementary.atan2(roots.imaginary(), roots.first());
    code.store(slots.multipliers + TURN, angle.over(code.constant(2 * Math.PI)));
    return code;
  }
}
