package org.regimeatlas.internal.bifurcation;

import java.util.Locale;

/** The ways in which a multiplier crosses the unit circle as one parameter varies. */
public enum BifurcationType {
  /** A multiplier of 1 where a branch turns back. */
  FOLD,
  /** A multiplier of 1 where two branches cross. A pitchfork is a degenerate one. */
  TRANSCRITICAL,
  /** A multiplier of -1. */
  FLIP,
  /** A complex pair on the unit circle. */
  NEIMARK_SACKER;

  /** Whether the critical multiplier is 1. */
  public boolean hasUnitMultiplier() {
    return this == FOLD || this == TRANSCRITICAL;
  }

  /** The name in files and JSON, such as {@code neimark-sacker}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
