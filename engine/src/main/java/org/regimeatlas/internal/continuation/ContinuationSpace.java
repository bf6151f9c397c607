package org.regimeatlas.internal.continuation;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.regimeatlas.internal.model.Interval;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.numerics.Tolerances;
import org.regimeatlas.internal.numerics.Vectors;

/**
 * Distances and bounds among the places of a {@link MapFamily}. The window has edges of length 1,
 * and a change of a variable by its own or its typical size has length 1/4, so nothing depends on a
 * model's units.
 */
public final class ContinuationSpace {
  /** Following goes this far past the window, so that what lies on its very edge is bracketed. */
  public static final double OVERSHOOT = 1e-8;

  private static final double STATE_WEIGHT = 0.25;

  /** A branch has left for infinity at this multiple of a variable's typical size. */
  private static final double FAR = 1e9;

  /** A window coordinate this near to 0 or 1 is on the edge. */
  private static final double EDGE = 1e-6;

  /** Models often degenerate on the edge of a window; a curve lost this near is no failure. */
  private static final double NEAR_EDGE = 1e-3;

  /** Nor is one lost at this multiple of a variable's typical size. */
  private static final double LARGE = 1e3;

  /** A change of parameters that ends any coincidence, and changes nothing else. */
  private static final double ASIDE = 1e-5;

  /** A state that moves by less than this has moved by rounding error. */
  private static final double STILL = 1e-10;

  private final MapFamily family;
  private final int n;
  private final StateScales scales;

  /** Takes the typical size of each variable from some fixed points, or else from the start. */
  public ContinuationSpace(MapFamily family, List<double[]> samples) {
    this.family = family;
    n = family.dimension();
    scales = new StateScales(family, samples);
  }

  public MapFamily family() {
    return family;
  }

  public Borders borders() {
    return new Borders(this);
  }

  /** The length of a unit change in one coordinate of a place. */
  public double weight(int coordinate, double[] place) {
    return coordinate < n ? weight(coordinate, place[coordinate], place) : 1;
  }

  /** The same if the variable had another value. */
  private double weight(int variable, double value, double[] place) {
    double circle = family.circumference(variable);
    double size = circle > 0 ? circle : Math.max(Math.abs(value), scales.typical(variable, place));
    return STATE_WEIGHT / size;
  }

  /** The scalar product, at a place, of two changes of state or of place. */
  public double dot(double[] place, double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      double weight = weight(i, place);
      sum += u[i] * weight * v[i] * weight;
    }
    return sum;
  }

  public double norm(double[] place, double[] vector) {
    return Math.sqrt(dot(place, vector, vector));
  }

  public double[] unit(double[] place, double[] vector) {
    return Vectors.times(1 / norm(place, vector), vector);
  }

  public double cosine(double[] place, double[] u, double[] v) {
    return dot(place, u, v) / (norm(place, u) * norm(place, v));
  }

  /** The change that leads from one state or place to another. */
  public double[] change(double[] from, double[] to) {
    double[] change = new double[from.length];
    for (int i = 0; i < change.length; i++) {
      change[i] = family.gap(i, to[i], from[i]);
    }
    return change;
  }

  public double distance(double[] from, double[] to) {
    return norm(from, change(from, to));
  }

  /** The distance from one point of an orbit to a state. */
  double distance(Iterate at, int phase, double[] state) {
    return norm(at.placeAt(phase), change(at.orbit[phase], state));
  }

  /** The distance from a place to the nearest point of an orbit. */
  public double distance(double[] place, Iterate orbit) {
    double least = Double.POSITIVE_INFINITY;
    for (int phase = 0; phase < orbit.period(); phase++) {
      least = Math.min(least, distance(place, orbit.placeAt(phase)));
    }
    return least;
  }

  /** The direction of one axis. */
  public double[] along(int axis) {
    return family.place(new double[n], 1 - axis, axis);
  }

  /** The greatest distance between points of an orbit that are some steps apart. */
  public double separation(Iterate at, int steps) {
    double widest = 0;
    for (int phase = 0; phase < at.period(); phase++) {
      double[] later = at.orbit[(phase + steps) % at.period()];
      widest = Math.max(widest, distance(at, phase, later));
    }
    return widest;
  }

  /** The least period that an orbit has, to a distance. */
  public int leastPeriod(Iterate at, double tolerance) {
    int period = 1;
    while (period < at.period()
        && (at.period() % period != 0 || separation(at, period) > tolerance)) {
      period++;
    }
    return period;
  }

  /** How far inside the window a place is; negative outside. */
  public static double windowMargin(Iterate at) {
    return 0.5 - Math.max(Math.abs(at.share(0) - 0.5), Math.abs(at.share(1) - 0.5));
  }

  /**
   * How far an orbit is from being inadmissible; negative if it is. A fixed point must lie in the
   * search box. No population may be negative anywhere on the orbit.
   */
  public double stateMargin(Iterate at, int held) {
    Model model = family.model();
    double margin = 1;
    for (int i = 0; i < n; i++) {
      double x = at.orbit[0][i];
      boolean boxed = at.period() == 1 && i < model.state().size();
      Interval box = boxed ? model.search().get(model.state().get(i)) : null;
      if (!has(held, i)) {
        if (box != null && family.circumference(i) == 0) {
          margin =
              Math.min(
                  margin,
                  Math.min(x - box.low(), box.high() - x) / box.width() + Tolerances.CONVERGED);
        }
        double least = x;
        for (double[] point : at.orbit) {
          x = Math.max(x, point[i]);
          least = Math.min(least, point[i]);
        }
        margin = Math.min(margin, 1 - Math.abs(x) / (FAR * scales.typical(i, at.place)));
        if (model.populations() && family.circumference(i) == 0) {
          margin = Math.min(margin, least * weight(i, x, at.place) + Tolerances.CONVERGED);
        }
      }
    }
    return margin;
  }

  /**
   * The variables, as bits, that are within a distance of zero all along an orbit and that the map
   * keeps at zero whatever the others and the parameters are.
   */
  public int invariantZeros(Iterate at, double tolerance) {
    int zeros = 0;
    for (int i = 0; i < n; i++) {
      boolean small = true;
      for (double[] point : at.orbit) {
        small &= Math.abs(point[i]) * weight(i, 0, at.place) <= tolerance;
      }
      zeros |= small ? 1 << i : 0;
    }
    while (zeros != 0) {
      double[] probe = withZeros(beside(at.place, 1), zeros);
      probe[n] += probe[n] < 0.5 ? ASIDE : -ASIDE;
      probe[n + 1] += probe[n + 1] < 0.5 ? ASIDE : -ASIDE;
      double[] image = family.after(probe, 1, Double.MAX_VALUE);
      int kept = 0;
      for (int i = 0; i < n && image != null; i++) {
        kept |= has(zeros, i) && image[i] == 0 ? 1 << i : 0;
      }
      if (kept == zeros) {
        break;
      }
      zeros = kept;
    }
    return zeros;
  }

  /**
   * Whether it is no failure that a curve ends at a place: at the window's edge, on its way to
   * infinity, or where feedback loses its target.
   */
  public boolean isNaturalEnd(Iterate at) {
    return windowMargin(at) < NEAR_EDGE || farthest(at) >= 0 || family.losesTarget(at);
  }

  /** The variable that is largest beside its typical size, if that is very large; else -1. */
  public int farthest(Iterate at) {
    IntToDoubleFunction size = i -> Math.abs(at.place[i]) / scales.typical(i, at.place);
    return IntStream.range(0, n)
        .filter(i -> size.applyAsDouble(i) > LARGE)
        .reduce((i, j) -> size.applyAsDouble(j) > size.applyAsDouble(i) ? j : i)
        .orElse(-1);
  }

  /**
   * Whether a multiplier on the unit circle only shows that time stands still: for all variables,
   * as in an Euler map with a step of zero, or for one of them on the window's very edge.
   */
  public boolean standsStill(Iterate at, boolean unitMultiplier) {
    double[] place = at.place.clone();
    boolean onEdge = false;
    for (int k = n; k < n + 2; k++) {
      double edge = Math.rint(place[k]);
      onEdge |= Math.abs(place[k] - edge) < EDGE;
      place[k] = Math.abs(place[k] - edge) < EDGE ? edge : place[k];
    }
    int moved = 0;
    // The probes reach far, since one piece of a map may be the identity when the others are not.
    for (double reach : new double[] {0.3, 1, 3, 10}) {
      double[] probe = beside(place, reach);
      double[] image = family.after(probe, at.period(), Double.MAX_VALUE);
      if (image == null && reach < 1) {
        return false;
      }
      for (int i = 0; i < n && image != null; i++) {
        moved |=
            Math.abs(family.gap(i, image[i], probe[i])) * weight(i, probe) > STILL ? 1 << i : 0;
      }
    }
    return moved == 0 || (onEdge && unitMultiplier && Integer.bitCount(moved) < n);
  }

  private double[] beside(double[] place, double reach) {
    double[] probe = place.clone();
    for (int i = 0; i < n; i++) {
      probe[i] += reach * (0.031 + 0.007 * i) / weight(i, place);
    }
    return probe;
  }

  /** A copy in which the coordinates whose bits are set are zero. */
  public static double[] withZeros(double[] place, int zeros) {
    double[] copy = Arrays.copyOf(place, place.length);
    for (int i = 0; i < copy.length; i++) {
      copy[i] = has(zeros, i) ? 0 : copy[i];
    }
    return copy;
  }
}
