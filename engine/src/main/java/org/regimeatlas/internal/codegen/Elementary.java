package org.regimeatlas.internal.codegen;

/**
 * The elementary functions as {@link Code}, good to a few units in the last place.
 *
 * <p>The JDK's own vector functions change their last bit when the JIT compiles them, and chaos
 * amplifies that. These use only exactly specified operations. Each polynomial but one interpolates
 * its function at Chebyshev points of the reduced range.
 */
public final class Elementary {
  /** Adding this rounds a number below 2^51 to an integer, which lands in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LN2 = 0.6931471805599453;
  private static final double LN2_REST = 2.3190468138462996e-17;
  private static final double[] HALF_PI = {
    Math.PI / 2, 6.123233995736766e-17, -1.4973849048591698e-33
  };

  /** (exp(r) - 1 - r) / r^2. */
  private static final double[] EXP = {
    0.5000000000000001,
    0.16666666666666669,
    0.041666666666623824,
    0.008333333333330039,
    0.0013888888917367081,
    0.00019841269863171557,
    2.4801521057868204e-05,
    2.7557268276905696e-06,
    2.7620201591031547e-07,
    2.5100472505694996e-08
  };

  /** The same with a term less, fitted for the least relative error of exp(r), which is 3e-16. */
  private static final double[] ANTILOG = {
    0.49999999999998324,
    0.16666666666611546,
    0.041666666668136676,
    0.008333333370874225,
    0.001388888851619257,
    0.00019841185230011726,
    2.4801931736309233e-05,
    2.7634993629401844e-06,
    2.7476796483877945e-07
  };

  /** (2 atanh(s) / s - 2) / s^2, in s^2. */
  private static final double[] LOG = {
    0.666666666666667,
    0.3999999999989889,
    0.28571428626253836,
    0.22222211089379496,
    0.1818289243253687,
    0.15331611722055008,
    0.14617807153417325
  };

  /** (sin(r) / r - 1) / r^2, in r^2; and likewise for atan and sinh. */
  private static final double[] SIN = {
    -0.16666666666666666,
    0.008333333333330925,
    -0.00019841269836722418,
    2.755731608381636e-06,
    -2.5051127944014188e-08,
    1.5917848524808262e-10
  };

  private static final double[] ATAN = {
    -0.3333333333333333,
    0.1999999999999548,
    -0.14285714284657894,
    0.11111111014561013,
    -0.09090904549884611,
    0.07692182535116648,
    -0.06664502215671447,
    0.058580687568615106,
    -0.05085030492810941,
    0.03921955253255129,
    -0.019162068915902577
  };

  private static final double[] SINH = {
    0.16666666666666666,
    0.008333333333333299,
    0.00019841269841324198,
    2.7557319191381816e-06,
    2.5052117695907823e-08,
    1.6057679623801638e-10,
    7.746178593018827e-13
  };

  /** cos(r), in r^2. */
  private static final double[] COS = {
    1,
    -0.5,
    0.041666666666666664,
    -0.0013888888888887382,
    2.480158729874307e-05,
    -2.7557317260008837e-07,
    2.0876143827993133e-09,
    -1.1382456778061306e-11
  };

  private Elementary() {}

  /** Zero below -708, so that it never gives a subnormal number; infinite above 709.4. */
  static Value exp(Value x) {
    Value large = x.plus(Double.POSITIVE_INFINITY);
    Value k = doublings(x).plus(-ROUNDER);
    Value inRange = exp(k.fma(-LN2_REST, k.fma(-LN2, x)), doublings(x), EXP);
    return x.ifLess(-708, x.code.constant(0), x.ifLess(709.4, inRange, large));
  }

  /** The exponential of a reduced argument, doubled so many times. */
  private static Value exp(Value r, Value doublings, double[] terms) {
    Value power = polynomial(r, terms).fma(r.times(r), r.plus(1));
    return r.code.make(Opcode.INTEGER_ADD, power, doublings.shiftLeft(52));
  }

  /**
   * The number that a logarithm stands for, with the logarithm held within plus and minus the
   * limit. NaN counts as past the limit. The error is under 5 units in the last place, plus the
   * effect of the logarithm's own last bit.
   */
  public static Value antilog(Value log, double limit) {
    Value held = log.ifLess(limit, log, log.code.constant(limit));
    Value x = log.ifLess(-limit, log.code.constant(-limit), held);
    return exp(doublings(x).plus(-ROUNDER).fma(-LN2, x), doublings(x), ANTILOG);
  }

  /** The whole number nearest to x / ln 2, plus {@link #ROUNDER}. */
  private static Value doublings(Value x) {
    return x.fma(1 / LN2, x.code.constant(ROUNDER));
  }

  static Value log(Value x) {
    Code code = x.code;
    Value normal = x.ifLess(Double.MIN_NORMAL, x.times(0x1p54), x);
    Value shift = x.ifLess(Double.MIN_NORMAL, code.constant(-54 * LN2), code.constant(0));
    Value finite = x.ifLess(Double.POSITIVE_INFINITY, logOfNormal(normal).plus(shift), x);
    Value zero = code.constant(0);
    Value edge =
        x.ifEqual(zero, code.constant(Double.NEGATIVE_INFINITY), code.constant(Double.NaN));
    return zero.ifLess(x, finite, edge);
  }

  /** The log of a positive normal number. Zero gives about -709, and infinity about 710. */
  public static Value logOfNormal(Value x) {
    Code code = x.code;
    long rootHalf = Double.doubleToLongBits(Math.sqrt(0.5));
    Value shifted = x.plusInteger(Double.doubleToLongBits(1) - rootHalf);
    Value mantissa = shifted.and((1L << 52) - 1).plusInteger(rootHalf);
    Value exponent = shifted.shiftRight(52).or(code.constant(0x1p52)).plus(-(0x1p52 + 1023));
    Value f = mantissa.plus(-1);
    Value s = f.over(mantissa.plus(1));
    Value z = s.times(s);
    return exponent.fma(LN2, z.times(polynomial(z, LOG)).minus(f).fma(s, f));
  }

  static Value sin(Value x) {
    return sine(x, 0);
  }

  static Value cos(Value x) {
    return sine(x, 1);
  }

  /** sin(x + quarterTurns pi/2), for x below about 1e15 in size. */
  private static Value sine(Value x, int quarterTurns) {
    Code code = x.code;
    Value rounded = x.fma(2 / Math.PI, code.constant(ROUNDER));
    Value k = rounded.plus(-ROUNDER);
    Value r = x;
    for (double part : HALF_PI) {
      r = k.fma(-part, r);
    }
    Value sin = odd(r, SIN);
    Value cos = polynomial(r.times(r), COS);
    // In odd quadrants the two change places.
    Value isOdd = code.make(Opcode.INTEGER_SUB, code.bits(0), rounded.and(1));
    Value size = (quarterTurns == 0 ? sin : cos).xor(sin.xor(cos).and(isOdd));
    Value quadrant = quarterTurns == 0 ? rounded : rounded.plusInteger(quarterTurns);
    return size.xor(quadrant.shiftLeft(62).signBit());
  }

  static Value atan2(Value y, Value x) {
    Code code = x.code;
    Value rise = y.abs();
    Value run = x.abs();
    Value steep = run.times(Math.sqrt(2) + 1);
    Value shallow = run.times(Math.sqrt(2) - 1);
    Value top = steep.ifLess(rise, run.negate(), shallow.ifLess(rise, rise.minus(run), rise));
    Value bottom = steep.ifLess(rise, rise, shallow.ifLess(rise, rise.plus(run), run));
    Value zero = code.constant(0);
    Value eighth = shallow.ifLess(rise, code.constant(Math.PI / 4), zero);
    Value base = steep.ifLess(rise, code.constant(Math.PI / 2), eighth);
    Value angle = base.plus(odd(bottom.ifEqual(zero, top, top.over(bottom)), ATAN));
    return x.ifLess(0, code.constant(Math.PI).minus(angle), angle).xor(y.plus(0).signBit());
  }

  static Value sinh(Value x) {
    Value e = exp(x.abs());
    return x.abs().ifLess(1, odd(x, SINH), e.minus(e.reciprocal()).times(0.5).xor(x.signBit()));
  }

  static Value cosh(Value x) {
    Value e = exp(x.abs());
    return e.plus(e.reciprocal()).times(0.5);
  }

  static Value tanh(Value x) {
    return x.code.constant(20).ifLess(x.abs(), sign(x), sinh(x).over(cosh(x)));
  }

  static Value sign(Value x) {
    Code code = x.code;
    return code.constant(0).ifLess(x, code.constant(1), x.ifLess(0, code.constant(-1), x));
  }

  static Value floor(Value x) {
    Value rounder = x.signBit().or(x.code.constant(0x1p52));
    Value nearest = x.abs().ifLess(0x1p52, x.plus(rounder).minus(rounder), x);
    return x.ifLess(nearest, nearest.plus(-1), nearest);
  }

  /** The nearest integer to a number below 2^51 in size. */
  public static Value round(Value x) {
    return x.plus(ROUNDER).plus(-ROUNDER);
  }

  private static Value odd(Value r, double[] coefficients) {
    Value z = r.times(r);
    return polynomial(z, coefficients).fma(z.times(r), r);
  }

  /** Horner's rule on the even and the odd terms apart, which halves the chain of dependence. */
  private static Value polynomial(Value x, double[] coefficients) {
    Value square = x.times(x);
    return everySecond(square, coefficients, 1).fma(x, everySecond(square, coefficients, 0));
  }

  private static Value everySecond(Value x, double[] coefficients, int first) {
    int last = coefficients.length - 1 - (coefficients.length - 1 - first) % 2;
    Value sum = x.code.constant(coefficients[last]);
    for (int i = last - 2; i >= 0; i -= 2) {
      sum = sum.fma(x, x.code.constant(coefficients[i]));
    }
    return sum;
  }
}
