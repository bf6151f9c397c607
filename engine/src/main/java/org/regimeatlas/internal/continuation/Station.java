package org.regimeatlas.internal.continuation;

/** A point of a {@link Locus}, with its tangent of unit length. */
public record Station(Iterate at, double[] tangent) {
  public double[] place() {
    return at.place;
  }

  Station reversed() {
    return new Station(at, Dense.times(-1, tangent));
  }
}
