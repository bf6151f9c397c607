package org.regimeatlas.internal.report;

import java.util.Arrays;

/**
 * Packs a rectangle of codes into few bytes, at a few nanoseconds each.
 *
 * <p>Each code is replaced by its difference from {@code left + above - aboveLeft}, which is near
 * zero where a column is smooth. The differences are zigzagged and written in groups of eight: a
 * byte from 1 to 32 gives the bits of each, and that many bytes follow, lowest bit first; a byte
 * {@code 32 + n} stands for n groups of zeros. Deflate would take most of the pyramid's time, and a
 * page cannot inflate without waiting. The page's {@code codec.js} unpacks the same format.
 */
final class Packing {
  private static final int GROUP = 8;
  private static final int LONGEST_RUN = 255;

  private Packing() {}

  static byte[] pack(int[] codes, int width) {
    int[] residuals = new int[padded(codes.length)];
    for (int row = 0; row < codes.length; row += width) {
      subtractRow(codes, residuals, row, width);
    }
    byte[] bytes = new byte[residuals.length / GROUP * (Integer.SIZE + 1)];
    int end = 0;
    int run = -1;
    for (int first = 0; first < residuals.length; first += GROUP) {
      int next = packGroup(residuals, first, bytes, end);
      if (next > end) {
        end = next;
        run = -1;
      } else if (run >= 0 && Byte.toUnsignedInt(bytes[run]) < LONGEST_RUN) {
        bytes[run]++;
      } else {
        run = end++;
        bytes[run] = Integer.SIZE + 1;
      }
    }
    return Arrays.copyOf(bytes, end);
  }

  private static void subtractRow(int[] codes, int[] residuals, int row, int width) {
    int previous = 0;
    for (int i = row; i < row + width; i++) {
      int rise = row == 0 ? codes[i] : codes[i] - codes[i - width];
      int residual = rise - previous;
      residuals[i] = (residual << 1) ^ (residual >> 31);
      previous = rise;
    }
  }

  /** Writes a group unless it is all zeros, and returns the new end of the bytes. */
  private static int packGroup(int[] residuals, int first, byte[] bytes, int start) {
    int union = 0;
    for (int i = 0; i < GROUP; i++) {
      union |= residuals[first + i];
    }
    if (union == 0) {
      return start;
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(union);
    int end = start;
    bytes[end++] = (byte) bits;
    long buffer = 0;
    int held = 0;
    for (int i = 0; i < GROUP; i++) {
      buffer |= Integer.toUnsignedLong(residuals[first + i]) << held;
      for (held += bits; held >= Byte.SIZE; held -= Byte.SIZE) {
        bytes[end++] = (byte) buffer;
        buffer >>>= Byte.SIZE;
      }
    }
    return end;
  }

  static int[] unpack(byte[] bytes, int width, int height) {
    int size = width * height;
    int[] codes = new int[padded(size)];
    int filled = 0;
    for (int at = 0; at < bytes.length; ) {
      int bits = Byte.toUnsignedInt(bytes[at++]);
      if (bits > Integer.SIZE) {
        filled += GROUP * (bits - Integer.SIZE);
      } else {
        unpackGroup(bytes, at, bits, codes, filled);
        at += bits;
        filled += GROUP;
      }
    }
    for (int row = 0; row < size; row += width) {
      addRow(codes, row, width);
    }
    return codes.length == size ? codes : Arrays.copyOf(codes, size);
  }

  private static void unpackGroup(byte[] bytes, int start, int bits, int[] residuals, int first) {
    int at = start;
    long buffer = 0;
    int held = 0;
    for (int i = 0; i < GROUP; i++) {
      for (; held < bits; held += Byte.SIZE) {
        buffer |= Byte.toUnsignedLong(bytes[at++]) << held;
      }
      residuals[first + i] = (int) (buffer & ((1L << bits) - 1));
      buffer >>>= bits;
      held -= bits;
    }
  }

  private static void addRow(int[] codes, int row, int width) {
    int rise = 0;
    for (int i = row; i < row + width; i++) {
      rise += (codes[i] >>> 1) ^ -(codes[i] & 1);
      codes[i] = row == 0 ? rise : rise + codes[i - width];
    }
  }

  private static int padded(int size) {
    return (size + GROUP - 1) / GROUP * GROUP;
  }
}
