package org.regimeatlas.internal.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimeatlas.internal.model.Interval;
import org.regimeatlas.internal.model.Model;

/**
 * Distances and bounds among the places of a {@link Family}. The window has edges of length 1, and
 * a change of a variable by its own or its typical size has length 1/4, so nothing depends on a
 * model's units.
 */
public final class Space {
  private static final double STATE_WEIGHT = 0.25;

  /** A branch has left for infinity at this multiple of a variable's typical size. */
  private static final double FAR = 1e9;

  private final Family family;
  private final int n;
  private final double[] typical;

  /** Takes the typical size of each variable from some fixed points, or else from the start. */
  public Space(Family family, List<double[]> samples) {
    this.family = family;
    n = family.dimension();
    typical = new double[n];
    for (int i = 0; i < n; i++) {
      int variable = i;
      double[] sizes =
          samples.stream()
              .mapToDouble(place -> Math.abs(place[variable]))
              .filter(size -> size > 0)
              .sorted()
              .toArray();
      double start = Math.abs(family.initial()[i]);
      double fallback = start > 0 ? start : 1;
      typical[i] = sizes.length == 0 ? fallback : Math.max(sizes[sizes.length / 2], start / 100);
    }
  }

  public Family family() {
    return family;
  }

  /** The length of a unit change in one coordinate that has this value. */
  public double weight(int coordinate, double value) {
    if (coordinate >= n) {
      return 1;
    }
    double circle = family.circumference(coordinate);
    return STATE_WEIGHT / (circle > 0 ? circle : Math.max(Math.abs(value), typical[coordinate]));
  }

  /** The scalar product, at a place, of two changes of state or of place. */
  public double dot(double[] place, double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      double weight = weight(i, place[i]);
      sum += u[i] * weight * v[i] * weight;
    }
    return sum;
  }

  public double norm(double[] place, double[] vector) {
    return Math.sqrt(dot(place, vector, vector));
  }

  public double[] unit(double[] place, double[] vector) {
    return Dense.times(1 / norm(place, vector), vector);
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
      widest = Math.max(widest, distance(at.orbit[phase], later));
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
   * search box. A population must be positive somewhere on the orbit, unless it is held at zero.
   */
  public double stateMargin(Iterate at, int held) {
    Model model = family.model();
    double margin = 1;
    for (int i = 0; i < n; i++) {
      double x = at.orbit[0][i];
      Interval box = at.period() == 1 ? model.search().get(model.state().get(i)) : null;
      if (!has(held, i)) {
        if (box != null && family.circumference(i) == 0) {
          margin = Math.min(margin, Math.min(x - box.low(), box.high() - x) / box.width() + 1e-12);
        }
        for (double[] point : at.orbit) {
          x = Math.max(x, point[i]);
        }
        margin = Math.min(margin, 1 - Math.abs(x) / (FAR * typical[i]));
        if (model.populations() && family.circumference(i) == 0) {
          margin = Math.min(margin, x * weight(i, x) + 1e-12);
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
        small &= Math.abs(point[i]) * weight(i, 0) <= tolerance;
      }
      zeros |= small ? 1 << i : 0;
    }
    while (zeros != 0) {
      double[] probe = withZeros(beside(at.place), zeros);
      probe[n] += probe[n] < 0.5 ? 1e-5 : -1e-5;
      probe[n + 1] += probe[n + 1] < 0.5 ? 1e-5 : -1e-5;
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
   * Whether it is no failure that a locus ends at a place: at the window's edge, on its way to
   * infinity, or where feedback loses its target.
   */
  public boolean isNaturalEnd(Iterate at) {
    return windowMargin(at) < 1e-3
        || IntStream.range(0, n).anyMatch(i -> Math.abs(at.place[i]) > 1e3 * typical[i])
        || family.losesTarget(at);
  }

  /** Whether the iterate moves no state at all, as an Euler map with a step of zero does. */
  public boolean isIdentity(Iterate at) {
    double[] probe = at.place;
    for (int trial = 0; trial < 3; trial++) {
      probe = beside(probe);
      double[] image = family.after(probe, at.period(), Double.MAX_VALUE);
      if (image == null || distance(probe, image) > 1e-10) {
        return false;
      }
    }
    return true;
  }

  private double[] beside(double[] place) {
    double[] probe = place.clone();
    for (int i = 0; i < n; i++) {
      probe[i] += (0.031 + 0.007 * i) / weight(i, place[i]);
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

  public static boolean has(int bits, int index) {
    return (bits >> index & 1) != 0;
  }
}
