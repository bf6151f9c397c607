package org.regimeatlas.internal.model;

import java.io.Serializable;

/** The numbers from {@code low} to {@code high}, both included. */
public record Interval(double low, double high) implements Serializable {
  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  public double width() {
    return high - low;
  }
}
