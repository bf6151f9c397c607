package org.regimeatlas.internal.model;

import java.io.Serializable;

/**
 * Evenly or geometrically spaced values of one setting of a {@link Scenario}, both ends included.
 * {@code from} may exceed {@code to}.
 */
public record Axis(String name, double from, double to, int count, boolean logarithmic)
    implements Serializable {

  /** The value at a cell's index, which may be fractional. */
  public double at(double index) {
    if (!logarithmic) {
      return from + (to - from) * index / (count - 1);
    }
    return index == count - 1 ? to : from * StrictMath.pow(to / from, index / (count - 1));
  }

  /** The fractional index at which the axis has a value. */
  public double indexOf(double value) {
    double share =
        logarithmic
            ? StrictMath.log(value / from) / StrictMath.log(to / from)
            : (value - from) / (to - from);
    return share * (count - 1);
  }

  /** Whether the axis varies the starting state, and so draws basins of attraction. */
  public boolean isInitial() {
    return name.startsWith(Scenario.INITIAL);
  }
}
