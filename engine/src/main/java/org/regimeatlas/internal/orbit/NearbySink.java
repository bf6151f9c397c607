package org.regimeatlas.internal.orbit;

import org.regimeatlas.internal.numerics.Variables;

/**
 * A stable fixed point beside a chaotic orbit, which may capture it after a very long transient.
 *
 * <p>Each guard records its closest approach to the sink. An attractor has a sharp edge, so that
 * these agree, and then the two coexist. If they scatter, the orbit has rare excursions towards the
 * sink, and one of them will probably reach its basin.
 */
final class NearbySink {
  /** The closest approaches of four guards to a sharp edge differ by less than this share. */
  private static final double SHARP = 0.08;

  private static final int FEWEST_GUARDS = 4;

  /** In working coordinates. */
  final double[] point;

  /** For each variable, the reciprocal of the size against which distances are measured. */
  final double[] metric;

  boolean sought;
  boolean found;

  /** The least and the greatest of the guards' closest approaches. */
  private double least;

  private double greatest;
  private int guards;

  NearbySink(int dimension) {
    point = new double[dimension];
    metric = new double[dimension];
  }

  void clear() {
    sought = false;
    found = false;
  }

  /** Takes an orbit's candidate as the sink. */
  void set(Orbit orbit) {
    found = true;
    least = Double.POSITIVE_INFINITY;
    greatest = 0;
    guards = 0;
    for (int i = 0; i < point.length; i++) {
      point[i] = orbit.candidate.point[i];
      double size = Variables.has(orbit.round.logarithmic, i) ? 1 : orbit.round.scale(i);
      metric[i] = Variables.has(orbit.dormant, i) ? 0 : 1 / size;
    }
  }

  void record(double distance) {
    guards++;
    least = Math.min(least, distance);
    greatest = Math.max(greatest, distance);
  }

  /** Whether the guards have shown that the orbit has no sharp edge towards it. */
  boolean isApproached() {
    return found && greatest > (1 + SHARP) * least;
  }

  /** Whether there is a sink, and its guards must still record their approaches. */
  boolean needsWatching() {
    return found && !isApproached();
  }

  /** Whether there is a sink, and too few guards have run to tell. */
  boolean isUntested() {
    return found && guards < FEWEST_GUARDS;
  }
}
