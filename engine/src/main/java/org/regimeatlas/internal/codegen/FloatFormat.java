package org.regimeatlas.internal.codegen;

/**
 * The IEEE 754 format that some {@link Code} computes in. Two single-precision lanes share the
 * place of one double, so a vector and a {@link Memory} hold twice as many of them.
 */
public enum FloatFormat {
  DOUBLE(Double.SIZE, 52, 708, 709.4),
  SINGLE(Float.SIZE, 23, 86, 88.3);

  /** The bits of a number, and those of its fraction. */
  final int size;

  final int fraction;

  /** The exponential is a normal number from minus the first of these up to the second. */
  final double underflow;

  final double overflow;

  FloatFormat(int size, int fraction, double underflow, double overflow) {
    this.size = size;
    this.fraction = fraction;
    this.underflow = underflow;
    this.overflow = overflow;
  }

  /** The lanes of a wide {@link Routine}. */
  public int lanes() {
    return Routine.LANES * Double.SIZE / size;
  }

  /** The bits of the nearest number. */
  long bits(double value) {
    return this == DOUBLE ? Double.doubleToLongBits(value) : Float.floatToIntBits((float) value);
  }

  /** From this size on, every number is whole. */
  double whole() {
    return Math.scalb(1.0, fraction);
  }

  /** What is added to an exponent where it is stored. */
  int bias() {
    return (1 << (size - fraction - 2)) - 1;
  }
}
