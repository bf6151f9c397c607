package org.regimeatlas.internal.aggregate;

import java.io.Serializable;
import java.util.Arrays;

/** The cells that one task found for the pictures, column by column. */
final class Samples implements Serializable {
  private static final int FIRST_CAPACITY = 1 << 12;

  int size;

  /** Each sample's index in the picture. */
  int[] places = new int[0];

  /** Each sample's index in its task's list of kinds. */
  int[] kinds = new int[0];

  float[] exponents = new float[0];
  float[] rotations = new float[0];

  void add(int place, int kind, double exponent, double rotation) {
    if (size == places.length) {
      resize(Math.max(FIRST_CAPACITY, 2 * size));
    }
    places[size] = place;
    kinds[size] = kind;
    exponents[size] = (float) exponent;
    rotations[size++] = (float) rotation;
  }

  /** Drops the spare room, which would otherwise be sent to the driver. */
  void trim() {
    resize(size);
  }

  private void resize(int capacity) {
    places = Arrays.copyOf(places, capacity);
    kinds = Arrays.copyOf(kinds, capacity);
    exponents = Arrays.copyOf(exponents, capacity);
    rotations = Arrays.copyOf(rotations, capacity);
  }
}
