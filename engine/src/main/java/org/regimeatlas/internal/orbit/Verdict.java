package org.regimeatlas.internal.orbit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one orbit does. A number that is not defined is NaN, as all are for a diverged orbit.
 *
 * <p>A {@link Classifier} fills the same object again and again; {@link #copy} one to keep it.
 */
public final class Verdict {
  Regime regime = Regime.UNDECIDED;
  int period;
  @Nullable Doubt doubt;
  final double[] lyapunov;
  double lyapunovError;
  double rotation;
  long steps;
  int extinct;
  boolean wentNegative;
  final double[] mean;
  final double[] min;
  final double[] max;
  final double[] point;
  final Moments[] observed;

  Verdict(int dimension, int exponents, int quantities) {
    lyapunov = new double[exponents];
    mean = new double[dimension];
    min = new double[dimension];
    max = new double[dimension];
    observed = Moments.empty(quantities);
    point = new double[dimension];
  }

  /** A verdict from its parts, which the methods of the same names describe. */
  public Verdict(
      Regime regime,
      int period,
      @Nullable Doubt doubt,
      double[] lyapunov,
      double lyapunovError,
      double rotation,
      long steps,
      int extinct,
      boolean wentNegative,
      double[] mean,
      double[] min,
      double[] max,
      double[] point,
      Moments[] observed) {
    this.regime = regime;
    this.period = period;
    this.doubt = doubt;
    this.lyapunov = lyapunov.clone();
    this.lyapunovError = lyapunovError;
    this.rotation = rotation;
    this.steps = steps;
    this.extinct = extinct;
    this.wentNegative = wentNegative;
    this.mean = mean.clone();
    this.min = min.clone();
    this.max = max.clone();
    this.point = point.clone();
    this.observed = Moments.empty(observed.length);
    Moments.copy(observed, this.observed);
  }

  /** A verdict that later ones do not overwrite. */
  public Verdict copy() {
    return new Verdict(point.length, lyapunov.length, observed.length).setTo(this);
  }

  /** Takes another's values, but only so many exponents as it has room for. */
  public Verdict setTo(Verdict other) {
    regime = other.regime;
    period = other.period;
    doubt = other.doubt;
    lyapunovError = other.lyapunovError;
    rotation = other.rotation;
    steps = other.steps;
    extinct = other.extinct;
    wentNegative = other.wentNegative;
    System.arraycopy(other.lyapunov, 0, lyapunov, 0, lyapunov.length);
    System.arraycopy(other.mean, 0, mean, 0, mean.length);
    System.arraycopy(other.min, 0, min, 0, min.length);
    System.arraycopy(other.max, 0, max, 0, max.length);
    System.arraycopy(other.point, 0, point, 0, point.length);
    Moments.copy(other.observed, observed);
    return this;
  }

  /** Starts a verdict on an orbit, with every number undefined. */
  void reset(Regime found, Orbit orbit) {
    regime = found;
    period = 0;
    doubt = null;
    lyapunovError = Double.NaN;
    rotation = Double.NaN;
    steps = orbit.steps;
    extinct = 0;
    wentNegative = orbit.wentNegative;
    Arrays.fill(lyapunov, Double.NaN);
    for (int i = 0; i < point.length; i++) {
      mean[i] = Double.NaN;
      min[i] = Double.NaN;
      max[i] = Double.NaN;
      point[i] = Double.NaN;
    }
    Moments.clear(observed);
  }

  /** Says that a variable is zero on the attractor. */
  void setZero(int variable) {
    mean[variable] = 0;
    min[variable] = 0;
    max[variable] = 0;
    point[variable] = 0;
  }

  /** Puts the largest exponent first. One that is undefined counts as minus infinity. */
  void sortExponents() {
    for (int i = 0; i < lyapunov.length; i++) {
      double value = Double.isNaN(lyapunov[i]) ? Double.NEGATIVE_INFINITY : lyapunov[i];
      int j = i;
      for (; j > 0 && lyapunov[j - 1] < value; j--) {
        lyapunov[j] = lyapunov[j - 1];
      }
      lyapunov[j] = value;
    }
  }

  public Regime regime() {
    return regime;
  }

  /** The least period; 1 for a fixed point; 0 for none. */
  public int period() {
    return period;
  }

  /** Why the verdict may be wrong; null if it is firm. */
  public @Nullable Doubt doubt() {
    return doubt;
  }

  /** The spectrum, largest first, in natural log per step; it may hold minus infinity. */
  public double[] lyapunov() {
    return lyapunov;
  }

  /** The estimated error of the largest exponent. */
  public double lyapunovError() {
    return lyapunovError;
  }

  /** Turns per step: of the first wrapped variable, or in [0, 1/2] in the plane. */
  public double rotation() {
    return rotation;
  }

  public long steps() {
    return steps;
  }

  /** Bit i is set if population i dies out. */
  public int extinct() {
    return extinct;
  }

  public boolean wentNegative() {
    return wentNegative;
  }

  /** The time average of each variable on the attractor. */
  public double[] mean() {
    return mean;
  }

  /** The least value of each variable on the attractor, where bounds were asked for. */
  public double[] min() {
    return min;
  }

  /** The greatest, likewise. */
  public double[] max() {
    return max;
  }

  /** The moments of the model's observed quantity k on the attractor. */
  public Moments observed(int k) {
    return observed[k];
  }

  /** A point on the attractor. */
  public double[] point() {
    return point;
  }
}
