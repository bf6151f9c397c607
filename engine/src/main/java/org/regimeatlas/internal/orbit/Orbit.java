package org.regimeatlas.internal.orbit;

import org.jspecify.annotations.Nullable;

/** An orbit that is still being judged: all that it carries from one round to the next. */
final class Orbit {
  /** What the caller knows it by. */
  final long id;

  /** The parameters and then the starting state. */
  final double[] settings;

  final double[] coefficients;

  /** The values of its kept {@link Slots}. */
  final double[] kept;

  /** The modulus of each variable, or 0. */
  final double[] moduli;

  /** The index of its next round. */
  int round;

  long steps;
  boolean wentNegative;

  /** The variables that have been negligible for a whole round, and are left out of tangents. */
  int dormant;

  /** The populations that are exactly zero, and so can never return. */
  int absent;

  /** The round before, if it was measured under the same conditions. */
  @Nullable Round previous;

  Orbit(long id, double[] settings, double[] coefficients, double[] kept, double[] moduli) {
    this.id = id;
    this.settings = settings;
    this.coefficients = coefficients;
    this.kept = kept;
    this.moduli = moduli;
  }

  double start(int variable) {
    return settings[settings.length - moduli.length + variable];
  }
}
