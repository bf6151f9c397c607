package org.regimeatlas.internal.aggregate;

import java.io.Serializable;

/** The chaotic cell with the largest exponent; of equal ones, the first in row order. */
record Peak(double exponent, int x, int y) implements Serializable {
  static final Peak NONE = new Peak(Double.NEGATIVE_INFINITY, -1, -1);

  boolean exists() {
    return x >= 0;
  }

  Peak orHigher(Peak other) {
    boolean earlier = other.y < y || (other.y == y && other.x < x);
    return other.exponent > exponent || (other.exponent == exponent && earlier) ? other : this;
  }
}
