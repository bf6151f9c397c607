package org.regimeatlas.internal.orbit;

/** The means and bounds of the quantities over the rounds and guards that have been added. */
final class TimeAverages {
  private final double[] sum;
  private final double[] min;
  private final double[] max;
  private final Slots slots;
  private final Moments[] observed;
  private final boolean bounds;
  private double length;

  TimeAverages(Slots slots, int dimension, boolean bounds) {
    this.bounds = bounds;
    this.slots = slots;
    sum = new double[dimension];
    min = new double[dimension];
    max = new double[dimension];
    observed = Moments.empty(slots.observed);
  }

  void clear() {
    length = 0;
  }

  /** The steps that have been added. */
  double length() {
    return length;
  }

  void add(Round round) {
    if (length == 0) {
      Moments.clear(observed);
    }
    Observation.add(slots, round, bounds, observed);
    for (int i = 0; i < sum.length; i++) {
      sum[i] = round.mean(i) * round.length + (length == 0 ? 0 : sum[i]);
      if (bounds) {
        min[i] = length == 0 ? round.min(i) : Math.min(min[i], round.min(i));
        max[i] = length == 0 ? round.max(i) : Math.max(max[i], round.max(i));
      }
    }
    length += round.length;
  }

  void writeTo(Verdict verdict) {
    Moments.copy(observed, verdict.observed);
    for (int i = 0; i < sum.length; i++) {
      verdict.mean[i] = sum[i] / length;
      verdict.min[i] = bounds ? min[i] : Double.NaN;
      verdict.max[i] = bounds ? max[i] : Double.NaN;
    }
  }
}
