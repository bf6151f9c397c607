package org.regimeatlas.internal.bifurcation;

import java.util.Locale;

/** What the sign of a normal-form coefficient says about the orbit that is born. */
public enum Criticality {
  /** It attracts within the centre manifold. */
  SUPERCRITICAL,
  /** It repels within the centre manifold. */
  SUBCRITICAL,
  /** The coefficient vanishes or does not apply, so it decides nothing. */
  DEGENERATE;

  /** The name in files and JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
