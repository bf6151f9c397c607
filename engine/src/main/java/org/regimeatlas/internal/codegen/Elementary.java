package org.regimeatlas.internal.codegen;

import java.util.Arrays;

/**
 * The elementary functions as {@link Code}, good to a few units in the last place.
 *
 * <p>The JDK's own vector functions change their last bit when the JIT compiles them, and chaos
 * amplifies that. These use only exactly specified operations. Each polynomial but one interpolates
 * its function at Chebyshev points of the reduced range. In single precision, little more than half
 * of its terms are used.
 */
public final class Elementary {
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

  /** Zero where it would be a subnormal number, and infinite a little before it would overflow. */
  static Value exp(Value x) {
    Value large = x.plus(Double.POSITIVE_INFINITY);
    Value k = doublings(x).plus(-rounder(x));
    Value inRange = exp(k.fma(-LN2_REST, k.fma(-LN2, x)), doublings(x), EXP);
    FloatFormat format = x.code.format;
    return x.ifLess(
        -format.underflow, x.code.constant(0), x.ifLess(format.overflow, inRange, large));
  }

  /** The exponential of a reduced argument, doubled so many times. */
  private static Value exp(Value r, Value doublings, double[] terms) {
    Value power = polynomial(r, terms).fma(r.times(r), r.plus(1));
    return r.code.make(Opcode.INTEGER_ADD, power, doublings.shiftLeft(r.code.format.fraction));
  }

  /**
   * The number that a logarithm stands for, with the logarithm held within plus and minus the
   * limit. NaN counts as past the limit. The error is under 5 units in the last place, plus the
   * effect of the logarithm's own last bit.
   */
  public static Value antilog(Value log, double limit) {
    Value held = log.ifLess(limit, log, log.code.constant(limit));
    Value x = log.ifLess(-limit, log.code.constant(-limit), held);
    return exp(doublings(x).plus(-rounder(x)).fma(-LN2, x), doublings(x), ANTILOG);
  }

  /** The whole number nearest to x / ln 2, plus the {@link #rounder}. */
  private static Value doublings(Value x) {
    return x.fma(1 / LN2, x.code.constant(rounder(x)));
  }

  /** Adding this rounds a number under a third of it to an integer, which lands in the low bits. */
  private static double rounder(Value x) {
    return 1.5 * x.code.format.whole();
  }

  public static Value log(Value x) {
    Code code = x.code;
    double leastNormal = Math.scalb(1.0, 1 - code.format.bias());
    Value normal = x.ifLess(leastNormal, x.times(0x1p54), x);
    Value shift = x.ifLess(leastNormal, code.constant(-54 * LN2), code.constant(0));
    Value finite = x.ifLess(Double.POSITIVE_INFINITY, logOfNormal(normal).plus(shift), x);
    Value zero = code.constant(0);
    Value edge =
        x.ifEqual(zero, code.constant(Double.NEGATIVE_INFINITY), code.constant(Double.NaN));
    return zero.ifLess(x, finite, edge);
  }

  /** The log of a positive normal number. For doubles, zero gives -709 and infinity 710. */
  public static Value logOfNormal(Value x) {
    FloatFormat format = x.code.format;
    long rootHalf = format.bits(Math.sqrt(0.5));
    Value shifted = x.plusInteger(format.bits(1) - rootHalf);
    Value mantissa = shifted.and((1L << format.fraction) - 1).plusInteger(rootHalf);
    Value f = mantissa.plus(-1);
    Value s = f.over(mantissa.plus(1));
    Value z = s.times(s);
    return exponent(shifted).fma(LN2, z.times(polynomial(z, LOG)).minus(f).fma(s, f));
  }

  /** Two to a whole power, which is held within the range of normal numbers. */
  public static Value powerOfTwo(Value power) {
    FloatFormat format = power.code.format;
    Value most = power.code.constant(format.bias() - 1);
    Value held = power.abs().lesserMagnitude(most).or(power.signBit());
    return held.plus(format.whole() + format.bias()).shiftLeft(format.fraction);
  }

  /** The whole part of the base-2 logarithm of a positive normal number. */
  public static Value exponent(Value x) {
    FloatFormat format = x.code.format;
    Value biased = x.shiftRight(format.fraction).or(x.code.constant(format.whole()));
    return biased.plus(-(format.whole() + format.bias()));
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
    Value rounded = x.fma(2 / Math.PI, code.constant(rounder(x)));
    Value k = rounded.plus(-rounder(x));
    Value r = x;
    // Rounded to a float, the first part is no longer what the others complete.
    for (double part : Arrays.copyOf(HALF_PI, isDouble(x) ? HALF_PI.length : 1)) {
      r = k.fma(-part, r);
    }
    Value sin = odd(r, SIN);
    Value cos = polynomial(r.times(r), COS);
    // In odd quadrants the two change places.
    Value isOdd = code.make(Opcode.INTEGER_SUB, code.bits(0), rounded.and(1));
    Value size = (quarterTurns == 0 ? sin : cos).xor(sin.xor(cos).and(isOdd));
    Value quadrant = quarterTurns == 0 ? rounded : rounded.plusInteger(quarterTurns);
    return size.xor(quadrant.shiftLeft(code.format.size - 2).signBit());
  }

  public static Value atan2(Value y, Value x) {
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
    double whole = x.code.format.whole();
    Value rounder = x.signBit().or(x.code.constant(whole));
    Value nearest = x.abs().ifLess(whole, x.plus(rounder).minus(rounder), x);
    return x.ifLess(nearest, nearest.plus(-1), nearest);
  }

  /** The nearest integer to a number that is not huge: for a double, below 2^51. */
  public static Value round(Value x) {
    return x.plus(rounder(x)).plus(-rounder(x));
  }

  private static Value odd(Value r, double[] coefficients) {
    Value z = r.times(r);
    return polynomial(z, coefficients).fma(z.times(r), r);
  }

  /** Horner's rule on the even and the odd terms apart, which halves the chain of dependence. */
  private static Value polynomial(Value x, double[] coefficients) {
    double[] terms =
        isDouble(x) ? coefficients : Arrays.copyOf(coefficients, coefficients.length / 2 + 1);
    Value square = x.times(x);
    return everySecond(square, terms, 1).fma(x, everySecond(square, terms, 0));
  }

  private static boolean isDouble(Value x) {
    return x.code.format == FloatFormat.DOUBLE;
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
