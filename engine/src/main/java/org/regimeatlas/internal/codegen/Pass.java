package org.regimeatlas.internal.codegen;

/**
 * One generated loop over lanes. Public only because generated classes extend it; a class, because
 * a call through an interface costs as much as a step of a small map.
 */
public abstract class Pass {
  /** The passes that it runs in turn, if it is a sequence of them. */
  protected Pass[] called = {};

  /**
   * Updates the slots of the lanes that start in a range of the array, and perhaps of a few more.
   * The row is that of {@link Code#loadRow}. A part of a sequence ignores {@code repeats}.
   */
  public abstract void run(
      double[] memory, int from, int to, int row, int repeats, double first, double second);

  /** The single-precision number that lies in a double from bit 0 or bit 32 on. */
  protected static float unpack(double pair, int shift) {
    return Float.intBitsToFloat((int) (Double.doubleToRawLongBits(pair) >>> shift));
  }

  /** The pair with that number replaced. */
  protected static double pack(double pair, int shift, float value) {
    long other = Double.doubleToRawLongBits(pair) & ~(0xffffffffL << shift);
    return Double.longBitsToDouble(
        other | Integer.toUnsignedLong(Float.floatToRawIntBits(value)) << shift);
  }
}
