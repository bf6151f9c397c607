package org.regimeatlas.internal.bifurcation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.regimeatlas.internal.continuation.Condition;
import org.regimeatlas.internal.continuation.Dense;
import org.regimeatlas.internal.continuation.Iterate;
import org.regimeatlas.internal.continuation.Locus;
import org.regimeatlas.internal.continuation.Push;
import org.regimeatlas.internal.continuation.Route;
import org.regimeatlas.internal.continuation.Space;
import org.regimeatlas.internal.continuation.Station;
import org.regimeatlas.internal.equilibrium.Multipliers;

/**
 * Finds the bifurcations on a branch. It counts the multipliers outside the unit circle, bisects
 * where the count changes, and polishes with Newton's method on the defining equations. Counting
 * sees a double multiplier cross, which the sign of a determinant does not, and is blind to neutral
 * saddles.
 */
public final class Crossings {
  /** A modulus must exceed 1 by this much to count, so that a neutral one never does. */
  private static final double NEUTRAL = 1e-10;

  /** Rounding error splits a double real multiplier into a pair this far from the axis. */
  private static final double REAL = 1e-6;

  /** Tangents are trusted to tell a fold from a crossing of branches down to this distance. */
  private static final double TANGENT_RANGE = 1e-5;

  private static final double JUMP = 1e-3;
  private static final double POLISH_REACH = 1e-3;
  private static final int MAX_BISECTIONS = 200;

  /** How many multipliers lie outside the unit circle: above 1, below -1, and in all. */
  private record Count(int above, int below, int all) {
    static Count of(Station station) {
      int above = 0;
      int below = 0;
      int all = 0;
      for (Complex multiplier : station.at().multipliers()) {
        if (Multipliers.modulus(multiplier) > 1 + NEUTRAL) {
          boolean real = multiplier.getImaginary() == 0;
          above += real && multiplier.getReal() > 0 ? 1 : 0;
          below += real && multiplier.getReal() < 0 ? 1 : 0;
          all++;
        }
      }
      return new Count(above, below, all);
    }

    boolean matches(Count other) {
      return above == other.above && below == other.below && all == other.all;
    }
  }

  private final Locus branch;
  private final Space space;
  private final int axis;
  private final double resolution;
  private final List<Crossing> found = new ArrayList<>();
  private final List<Iterate> borders = new ArrayList<>();
  private int segment;
  private int bisections;

  /**
   * Searches a route.
   *
   * @param axis the one along which the branch runs
   * @param resolution the distance at which bisection hands over to Newton's method
   */
  public Crossings(Route route, int axis, double resolution) {
    branch = route.locus();
    space = branch.space();
    this.axis = axis;
    this.resolution = space.family().isPiecewise() ? Math.min(resolution, 1e-11) : resolution;
    List<Station> stations = route.stations();
    for (segment = 1; segment < stations.size(); segment++) {
      bisections = 0;
      Station a = stations.get(segment - 1);
      Station b = stations.get(segment);
      search(a, b, a, b);
    }
  }

  /** The admissible bifurcations in the window, in order along the route. */
  public List<Crossing> found() {
    return found;
  }

  /** The places where a multiplier jumps across the circle, at a border of a piecewise map. */
  public List<Iterate> borders() {
    return borders;
  }

  /** Searches between a and b, which lie between two stations whose tangents can be trusted. */
  private void search(Station a, Station b, Station before, Station after) {
    Count first = Count.of(a);
    Count last = Count.of(b);
    if (first.matches(last)) {
      return;
    }
    double width = space.distance(a.place(), b.place());
    boolean wide = width > TANGENT_RANGE;
    if (!wide && first.all == last.all) {
      // Two multipliers met outside the circle.
      return;
    }
    Station middle = null;
    if (width > resolution && bisections++ < MAX_BISECTIONS) {
      middle = branch.between(a, b, 0.5);
      middle = middle != null ? middle : branch.between(a, b, 0.31);
    }
    if (middle != null) {
      search(a, middle, wide ? a : before, wide ? b : after);
      search(middle, b, wide ? a : before, wide ? b : after);
    } else if (space.family().isPiecewise() && isJump(a, b)) {
      if (admits(a.at(), branch.held())) {
        borders.add(a.at());
      }
    } else if (first.all != last.all) {
      Station outside = first.all > last.all ? a : b;
      Complex multiplier = outside.at().multipliers().get(Math.max(first.all, last.all) - 1);
      int crossed = Math.abs(first.all - last.all);
      locate(outside, multiplier, crossed, wide ? a : before, wide ? b : after);
    }
  }

  private void locate(
      Station near, Complex multiplier, int crossed, Station before, Station after) {
    Iterate rough = near.at();
    int n = rough.dimension();
    double miss = Multipliers.modulus(multiplier) - 1;

    boolean turns = before.tangent()[n + axis] * after.tangent()[n + axis] < 0;
    BifurcationType type;
    if (Math.abs(multiplier.getImaginary()) > REAL) {
      type = BifurcationType.NEIMARK_SACKER;
    } else if (multiplier.getReal() < 0) {
      type = BifurcationType.FLIP;
    } else {
      type = turns || isPushed(rough) ? BifurcationType.FOLD : BifurcationType.TRANSCRITICAL;
    }
    double[] heading = Dense.moved(before.tangent(), 1, after.tangent());
    boolean pair = type == BifurcationType.NEIMARK_SACKER;
    List<Locus> systems = new ArrayList<>();
    if (crossed == (pair ? 2 : 1)) {
      systems.add(locus(space, type, rough, branch.held()));
    }
    Complex point = pair ? Complex.I : new Complex(Math.signum(multiplier.getReal()));
    systems.add(new Locus(space, rough.period(), branch.held(), Condition.nearest(n, point)));
    for (Locus system : systems) {
      Station seed = system.correct(rough.place, space.along(1 - axis), POLISH_REACH);
      if (seed != null) {
        add(new Crossing(type, seed.at(), heading, segment, system, seed));
        return;
      }
    }
    if (miss < 1e-5) {
      add(new Crossing(type, rough, heading, segment, null, null));
    }
  }

  /** A branch that is almost parallel to the states may turn too gently for its tangents. */
  private boolean isPushed(Iterate at) {
    Iterate curved = space.family().iterate(at.place, at.period(), true);
    return curved != null && !new Push(space, curved).isBelow(0.01);
  }

  /** Whether the moduli differ more than they can between two points so near on a smooth piece. */
  private static boolean isJump(Station a, Station b) {
    for (int k = 0; k < a.at().dimension(); k++) {
      double from = Multipliers.modulus(a.at().multipliers().get(k));
      if (Math.abs(Multipliers.modulus(b.at().multipliers().get(k)) - from) > JUMP) {
        return true;
      }
    }
    return false;
  }

  /** The regular system for the bifurcations of one type near an orbit. */
  public static Locus locus(Space space, BifurcationType type, Iterate near, int held) {
    int n = near.dimension();
    Condition condition =
        switch (type) {
          case FOLD -> Condition.multiplier(n, 1);
          case FLIP -> Condition.multiplier(n, -1);
          case NEIMARK_SACKER -> Condition.unitPair(n);
          case TRANSCRITICAL ->
              leavesFace(near, held, 1) ? Condition.multiplier(n, 1) : new Condition.BranchPoint();
        };
    return new Locus(space, near.period(), held, condition);
  }

  /** Whether a multiplier near a real value belongs to the variables that are held at zero. */
  public static boolean leavesFace(Iterate at, int held, double value) {
    int n = at.dimension();
    double[][] block = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        block[i][j] = Space.has(held, i) && Space.has(held, j) ? at.slope(i, j) : 0;
      }
    }
    return Multipliers.of(block).stream()
        .anyMatch(multiplier -> Multipliers.modulus(multiplier.subtract(value)) < 1e-4);
  }

  private void add(Crossing crossing) {
    Crossing kept = crossing.type() == BifurcationType.TRANSCRITICAL ? onFace(crossing) : crossing;
    Locus curve = kept.curve();
    if (admits(kept.at(), curve == null ? branch.held() : curve.held())
        && !space.isIdentity(kept.at())) {
      found.add(kept);
    }
  }

  /** Where a branch meets an invariant face, the face's own equations give exact zeros. */
  private Crossing onFace(Crossing crossing) {
    int zeros = space.invariantZeros(crossing.at(), 1e-6);
    if (zeros == branch.held()) {
      return crossing;
    }
    Locus system = locus(space, crossing.type(), crossing.at(), zeros);
    Station seed = system.correct(crossing.at().place, space.along(1 - axis), POLISH_REACH);
    return seed == null
        ? crossing
        : new Crossing(crossing.type(), seed.at(), crossing.heading(), segment, system, seed);
  }

  private boolean admits(Iterate at, int held) {
    return Space.windowMargin(at) >= -1e-11 && space.stateMargin(at, held) >= 0;
  }
}
