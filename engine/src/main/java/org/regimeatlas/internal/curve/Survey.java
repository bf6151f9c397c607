package org.regimeatlas.internal.curve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.bifurcation.BifurcationType;
import org.regimeatlas.internal.bifurcation.Crossing;
import org.regimeatlas.internal.bifurcation.Crossings;
import org.regimeatlas.internal.bifurcation.Transect;
import org.regimeatlas.internal.bifurcation.Transect.Start;
import org.regimeatlas.internal.continuation.Family;
import org.regimeatlas.internal.continuation.Iterate;
import org.regimeatlas.internal.continuation.Route;
import org.regimeatlas.internal.continuation.Seeds;
import org.regimeatlas.internal.continuation.Space;
import org.regimeatlas.internal.continuation.Station;
import org.regimeatlas.internal.continuation.Tracer;
import org.regimeatlas.internal.equilibrium.FixedPoints;
import org.regimeatlas.internal.grid.Plane;

/**
 * Finds a point on each curve, so that the user need not.
 *
 * <p>For fixed points it follows every branch along a lattice of lines that includes the window's
 * edges. For cycles it iterates the map at scattered parameters, and follows a well-spread few of
 * the attracting cycles of each period along both axes until they lose their stability.
 */
final class Survey {
  /** So many of the lowest periods above 1 get their curves, and so many of the commonest. */
  private static final int LOWEST_PERIODS = 5;

  private static final int COMMONEST_PERIODS = 3;

  private static final int MAX_PERIOD = 24;
  private static final int ORBITS = 3000;
  private static final int ORBIT_STEPS = 200;
  private static final int CYCLES_PER_PERIOD = 10;
  private static final double RESOLUTION = 1e-6;

  /** A cycle born unstable may turn stable, so it is followed up to this spectral radius. */
  private static final double CYCLE_RADIUS = 3;

  /** The allowances, in the units of {@link Family#work}. */
  private static final long FIXED_POINT_WORK = 1_200_000_000L;

  private static final long CYCLE_WORK = 250_000_000L;

  /** A cycle, and the axis along which to follow it. */
  private record Lead(Iterate cycle, int axis, @Nullable Start start) {}

  private final Plane plane;
  private final Family family;
  private final Space space;
  private final Network found;
  private final double[] levels;
  private final List<double[]> fixedPoints = new ArrayList<>();
  private final NavigableMap<Integer, List<Lead>> leads = new TreeMap<>();
  private long workLimit;

  Survey(Plane plane) {
    this.plane = plane;
    family = new Family(plane.scenario(), List.of(plane.x(), plane.y()));
    levels = new double[family.dimension() <= 4 ? 9 : 4];
    for (int k = 0; k < levels.length; k++) {
      // Round values are often degenerate, the edges of a window above all.
      levels[k] = 1.37e-4 + 0.999_71 * k / (levels.length - 1);
    }
    Seeds seeds = new Seeds(family);
    FixedPoints search = FixedPoints.quick(family.model());
    for (double first : levels) {
      for (double second : levels) {
        fixedPoints.addAll(seeds.fixedPoints(search, first, across(second)));
      }
    }
    space = new Space(family, fixedPoints);
    found = new Network(space);
    seeds.warnings().forEach(found::warn);
  }

  /** The second axis has its own lines, or those of a symmetric window would meet on curves. */
  private static double across(double level) {
    return level + 0.013 * level * (1 - level);
  }

  Curves run() {
    try {
      followFixedPoints();
      followCycles();
    } catch (RuntimeException failure) {
      found.warn("The search for curves stopped early, so some may be missing: " + failure + ".");
    }
    return found.curves();
  }

  private void followFixedPoints() {
    workLimit = family.work() + FIXED_POINT_WORK;
    int n = family.dimension();
    for (int k = 0; k < 2 * levels.length; k++) {
      int axis = k % 2;
      double level = axis == 0 ? across(levels[k / 2]) : levels[k / 2];
      Transect transect = new Transect(space, axis, level, Tracer.LONGEST_STEP);
      Deque<Start> starts = new ArrayDeque<>();
      for (double[] place : fixedPoints) {
        Start start = place[n + 1 - axis] == level ? transect.start(place, 1) : null;
        if (start != null) {
          starts.add(start);
        }
      }
      while (!starts.isEmpty() && hasWorkLeft("fixed points")) {
        for (Crossing crossing : cross(transect, axis, starts.remove(), Double.MAX_VALUE)) {
          if (crossing.type() == BifurcationType.TRANSCRITICAL) {
            starts.addAll(transect.crossing(crossing));
          }
        }
      }
    }
  }

  private void followCycles() {
    workLimit = family.work() + CYCLE_WORK;
    int longest = Math.min(MAX_PERIOD, plane.budget().maxPeriod());
    // Half of the allowance is kept for the curves themselves.
    for (int k = 1; k <= ORBITS && family.work() < workLimit - CYCLE_WORK / 2; k++) {
      // The additive sequence of the plastic number fills a square evenly at every length.
      double[] start =
          family.place(
              family.initial(), k * 0.754_877_666_246_693 % 1, k * 0.569_840_290_998_053 % 1);
      Iterate cycle = Seeds.attractor(space, start, ORBIT_STEPS, longest, plane.budget().escape());
      if (cycle != null && cycle.period() > 1) {
        add(new Lead(cycle, 0, null));
        add(new Lead(cycle, 1, null));
      }
    }
    List<Integer> commonest =
        leads.keySet().stream()
            .sorted(Comparator.comparingInt(period -> -leadsOf(period).size()))
            .limit(COMMONEST_PERIODS)
            .toList();
    int periods = 0;
    for (int period = 2; period <= longest; period++) {
      if (periods < LOWEST_PERIODS || commonest.contains(period)) {
        followPeriod(period);
        periods += found.hasPeriod(period) ? 1 : 0;
        if (!hasWorkLeft("period " + period + " and above")) {
          return;
        }
      }
    }
  }

  private void followPeriod(int period) {
    int n = family.dimension();
    for (int axis = 0; axis < 2; axis++) {
      for (Lead lead : spread(leadsOf(period), axis)) {
        Transect transect = line(axis, lead.cycle());
        Start born = lead.start();
        Start start = born != null ? born : transect.start(lead.cycle().place, period);
        cross(transect, axis, start, born != null ? CYCLE_RADIUS : 1.001);
      }
    }
    // A line across one edge of a tongue leads to the other.
    for (Station edge = found.nextEdge(); edge != null; edge = found.nextEdge()) {
      int axis = Math.abs(edge.tangent()[n]) < Math.abs(edge.tangent()[n + 1]) ? 0 : 1;
      Transect transect = line(axis, edge.at());
      cross(transect, axis, transect.turning(edge.at()), 1.001);
    }
  }

  private Transect line(int axis, Iterate through) {
    return new Transect(space, axis, through.share(1 - axis), Tracer.LONGEST_STEP);
  }

  private List<Lead> leadsOf(int period) {
    return leads.getOrDefault(period, List.of());
  }

  /** Follows a branch, and the curve through each bifurcation on it. */
  private List<Crossing> cross(Transect transect, int axis, @Nullable Start start, double radius) {
    Route route = start == null ? null : transect.follow(start, radius, workLimit);
    if (route == null) {
      return List.of();
    }
    List<Crossing> crossings = new Crossings(route, axis, RESOLUTION).found();
    for (Crossing crossing : crossings) {
      if (crossing.at().period() == 1 || crossing.attracting()) {
        found.follow(crossing, workLimit);
      }
      if (crossing.type() == BifurcationType.FLIP && crossing.attracting()) {
        Start doubled = transect.doubled(crossing);
        if (doubled != null) {
          add(new Lead(doubled.station().at(), axis, doubled));
        }
      }
    }
    return crossings;
  }

  private void add(Lead lead) {
    leads.computeIfAbsent(lead.cycle().period(), period -> new ArrayList<>()).add(lead);
  }

  /** Some leads along one axis, each as far as can be from those before it. */
  private List<Lead> spread(List<Lead> all, int axis) {
    List<Lead> left = new ArrayList<>(all);
    left.removeIf(lead -> lead.axis() != axis);
    List<Lead> chosen = new ArrayList<>();
    while (chosen.size() < CYCLES_PER_PERIOD && !left.isEmpty()) {
      Lead next = left.stream().max(Comparator.comparingDouble(l -> gap(l, chosen))).orElseThrow();
      left.remove(next);
      chosen.add(next);
    }
    return chosen;
  }

  private static double gap(Lead lead, List<Lead> others) {
    double least = Double.POSITIVE_INFINITY;
    for (Lead other : others) {
      double first = lead.cycle().share(0) - other.cycle().share(0);
      double second = lead.cycle().share(1) - other.cycle().share(1);
      least = Math.min(least, first * first + second * second);
    }
    return least;
  }

  private boolean hasWorkLeft(String subject) {
    boolean left = family.work() < workLimit;
    if (!left) {
      found.warn("The limit on work was reached, so curves of " + subject + " may be missing.");
    }
    return left;
  }
}
