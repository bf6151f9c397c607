package org.regimeatlas.internal.equilibrium;

import java.util.Locale;

/** Where a fixed point's multipliers lie relative to the unit circle. */
public enum Stability {
  SINK,
  SADDLE,
  SOURCE,
  NON_HYPERBOLIC;

  /** A modulus within this distance of 1 counts as lying on the circle. */
  private static final double TOLERANCE = 1e-9;

  /** Classifies by the moduli of the multipliers. */
  public static Stability of(double... moduli) {
    int inside = 0;
    for (double modulus : moduli) {
      if (Math.abs(modulus - 1) <= TOLERANCE) {
        return NON_HYPERBOLIC;
      }
      inside += modulus < 1 ? 1 : 0;
    }
    return inside == moduli.length ? SINK : inside == 0 ? SOURCE : SADDLE;
  }

  /** The name in files and JSON, such as {@code non-hyperbolic}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
