package org.regimeatlas.internal.aggregate;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * The cells that one task found for the pictures. They travel as bytes, which Java's serialisation
 * copies whole, where it would convert numbers one by one.
 */
record Samples(byte[] bytes) implements Serializable {
  /** A sample's index in the picture, its kind, its exponent and its rotation number. */
  private static final int WORDS = 4;

  /**
   * Puts each sample in its place in the three arrays.
   *
   * @param renumbered the number to store for each index in the task's list of kinds
   */
  void place(int[] renumbered, int[] kinds, float[] exponents, float[] rotations) {
    int[] words = new int[bytes.length / Integer.BYTES];
    asWords(bytes).get(words);
    for (int i = 0; i < words.length; i += WORDS) {
      int place = words[i];
      kinds[place] = renumbered[words[i + 1]];
      exponents[place] = Float.intBitsToFloat(words[i + 2]);
      rotations[place] = Float.intBitsToFloat(words[i + 3]);
    }
  }

  private static IntBuffer asWords(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }

  /** Collects samples in any order. */
  static final class Builder {
    private int[] words = new int[WORDS << 10];
    private int size;

    void add(int place, int kind, double exponent, double rotation) {
      if (size == words.length) {
        words = Arrays.copyOf(words, 2 * size);
      }
      words[size] = place;
      words[size + 1] = kind;
      words[size + 2] = Float.floatToRawIntBits((float) exponent);
      words[size + 3] = Float.floatToRawIntBits((float) rotation);
      size += WORDS;
    }

    Samples build() {
      byte[] bytes = new byte[size * Integer.BYTES];
      asWords(bytes).put(words, 0, size);
      return new Samples(bytes);
    }
  }
}
