package org.regimeatlas.internal.bifurcation;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.continuation.BifurcationCondition;
import org.regimeatlas.internal.continuation.ContinuationPath;
import org.regimeatlas.internal.continuation.ContinuationPoint;
import org.regimeatlas.internal.continuation.ContinuationSpace;
import org.regimeatlas.internal.continuation.DefiningSystem;
import org.regimeatlas.internal.continuation.Iterate;
import org.regimeatlas.internal.continuation.Transversality;
import org.regimeatlas.internal.numerics.Eigenvalues;
import org.regimeatlas.internal.numerics.Tolerances;
import org.regimeatlas.internal.numerics.Vectors;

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

  /** How far Newton's method may move a point that bisection has found. */
  private static final double POLISH_REACH = 1e-3;

  private static final int MAX_BISECTIONS = 200;

  /** A bifurcation this far outside the window lies on its edge. */
  private static final double ON_EDGE = 1e-11;

  /** Where Newton's method fails, bisection must have brought a modulus this near to 1. */
  private static final double ALMOST_CRITICAL = 1e-5;

  /** A multiplier of the absent variables this near to a value is the critical one. */
  private static final double TRANSVERSE = 1e-4;

  /** How many multipliers lie outside the unit circle: above 1, below -1, and in all. */
  private record Count(int above, int below, int all) {
    static Count of(ContinuationPoint point) {
      int above = 0;
      int below = 0;
      int all = 0;
      for (Complex multiplier : point.at().multipliers()) {
        if (Eigenvalues.modulus(multiplier) > 1 + NEUTRAL) {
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

  private final DefiningSystem branch;
  private final ContinuationSpace space;
  private final int held;
  private final int axis;
  private final double resolution;
  private final List<Crossing> found = new ArrayList<>();

  private final List<NearCrossing> nearMisses = new ArrayList<>();
  private int segment;
  private int bisections;

  /**
   * Searches a path.
   *
   * @param axis the one along which the branch runs
   * @param resolution the distance at which bisection hands over to Newton's method
   */
  public Crossings(ContinuationPath path, int axis, double resolution) {
    branch = path.system();
    space = branch.space();
    held = branch.held();
    this.axis = axis;
    this.resolution = resolution;
    List<ContinuationPoint> points = path.points();
    Map<Integer, ContinuationPoint> excursions = excursions(path);
    addCollision(path, 0);
    for (segment = 1; segment < points.size(); segment++) {
      bisections = 0;
      ContinuationPoint a = points.get(segment - 1);
      ContinuationPoint b = points.get(segment);
      ContinuationPoint turn = excursions.getOrDefault(segment, b);
      search(a, turn, a, turn);
      search(turn, b, turn, b);
    }
    addCollision(path, 1);
  }

  private void addCollision(ContinuationPath path, int side) {
    BorderCollision collision = BorderCollision.ending(path, side);
    // A threshold of zero at the end of an axis meets the origin, which is of no consequence.
    if (collision != null
        && admits(collision.at(), held)
        && (collision.attracting() || ContinuationSpace.windowMargin(collision.at()) > ON_EDGE)) {
      DefiningSystem curve = collision.curve();
      double[] place = collision.at().place;
      ContinuationPoint seed = curve.polish(place, space.along(1 - axis), POLISH_REACH);
      Iterate beyond = collision.beyond();
      if (seed == null && beyond != null) {
        // A piece with an infinite slope at its border only comes near it; the other reaches it.
        curve = curve.with(beyond.itinerary);
        seed = curve.polish(place, space.along(1 - axis), POLISH_REACH);
      }
      Iterate at = seed == null ? collision.at() : seed.at();
      found.add(
          new Crossing(
              BifurcationType.BORDER_COLLISION, at, path.tip(side).tangent(), -1, curve, seed));
    }
  }

  /** By segment, a point at which a multiplier is across the circle although at no point. */
  private Map<Integer, ContinuationPoint> excursions(ContinuationPath path) {
    Map<Integer, ContinuationPoint> excursions = new HashMap<>();
    for (NearCrossing approach : NearCrossing.on(path)) {
      int outside = Count.of(approach.point()).all;
      List<ContinuationPoint> three =
          path.points().subList(approach.index() - 1, approach.index() + 2);
      if (three.stream().allMatch(point -> Count.of(point).all == outside)) {
        NearCrossing.Excursion probe = approach.probe(point -> Count.of(point).all != outside);
        if (probe == null) {
          nearMisses.add(approach);
        } else {
          excursions.put(probe.segment(), probe.point());
        }
      }
    }
    return excursions;
  }

  /** The places where a multiplier turns back before it reaches the circle. */
  public List<NearCrossing> nearMisses() {
    return nearMisses;
  }

  /** The admissible bifurcations in the window, in order along the path. */
  public List<Crossing> found() {
    return found;
  }

  /** Searches between a and b, which lie between two points whose tangents can be trusted. */
  private void search(
      ContinuationPoint a, ContinuationPoint b, ContinuationPoint before, ContinuationPoint after) {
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
    ContinuationPoint middle = null;
    if (width > resolution && bisections++ < MAX_BISECTIONS) {
      middle = branch.between(a, b, 0.5);
      middle = middle != null ? middle : branch.between(a, b, 0.31);
    }
    if (middle != null) {
      search(a, middle, wide ? a : before, wide ? b : after);
      search(middle, b, wide ? a : before, wide ? b : after);
    } else if (first.all != last.all) {
      ContinuationPoint outside = first.all > last.all ? a : b;
      List<Complex> crossed =
          outside
              .at()
              .multipliers()
              .subList(Math.min(first.all, last.all), Math.max(first.all, last.all));
      locateEach(outside.at(), crossed, wide ? a : before, wide ? b : after);
    }
  }

  /** A symmetry can take multipliers of several kinds across the circle at once. */
  private void locateEach(
      Iterate near, List<Complex> crossed, ContinuationPoint before, ContinuationPoint after) {
    Map<BifurcationType, List<Complex>> kinds = new EnumMap<>(BifurcationType.class);
    for (Complex multiplier : crossed) {
      // One of a pair crosses alone only where the two have just met on the real axis.
      boolean pair =
          Math.abs(multiplier.getImaginary()) > REAL && crossed.contains(multiplier.conjugate());
      BifurcationType real = multiplier.getReal() < 0 ? BifurcationType.FLIP : BifurcationType.FOLD;
      kinds
          .computeIfAbsent(pair ? BifurcationType.NEIMARK_SACKER : real, kind -> new ArrayList<>())
          .add(multiplier);
    }
    // A multiplier of 1 makes the equations of the others singular, so it leads the way.
    Iterate rough = near;
    for (Map.Entry<BifurcationType, List<Complex>> kind : kinds.entrySet()) {
      rough = locate(rough, kind.getKey(), kind.getValue(), before, after);
    }
  }

  /** Adds the crossing of some multipliers of one kind, and returns its orbit. */
  private Iterate locate(
      Iterate rough,
      BifurcationType kind,
      List<Complex> crossed,
      ContinuationPoint before,
      ContinuationPoint after) {
    int n = rough.dimension();
    Complex multiplier = crossed.get(crossed.size() - 1);
    boolean pair = kind == BifurcationType.NEIMARK_SACKER;
    double[] heading = Vectors.moved(before.tangent(), 1, after.tangent());
    Crossing coarse = new Crossing(kind, rough, heading, segment, null, null);
    int multiplicity = Math.max(crossed.size() / (pair ? 2 : 1), twins(rough, multiplier));
    int zeros = held;
    Crossing fine = null;
    if (kind == BifurcationType.FOLD) {
      Crossing branching =
          new Crossing(BifurcationType.TRANSCRITICAL, rough, heading, segment, null, null);
      // Where a branch meets an invariant face, the face's own equations give exact zeros.
      int face = held | space.invariantZeros(rough, TANGENT_RANGE);
      boolean turns = before.tangent()[n + axis] * after.tangent()[n + axis] < 0;
      // The tangents only suggest which it is; the defining equations decide.
      for (int attempt = 0; attempt < 2 && fine == null && multiplicity == 1; attempt++) {
        fine = turns == (attempt == 0) ? polishFold(coarse) : polish(branching, face);
      }
      coarse = turns ? coarse : branching;
      zeros = turns ? held : face;
    } else if (multiplicity == 1) {
      fine = polish(coarse, held);
    }
    if (fine == null && (multiplicity > 1 || coarse.type() != BifurcationType.TRANSCRITICAL)) {
      Complex point = pair ? Complex.I : new Complex(Math.signum(multiplier.getReal()));
      BifurcationCondition cluster = BifurcationCondition.cluster(n, point, multiplicity);
      fine =
          polish(
              coarse, new DefiningSystem(space, rough.period(), zeros, cluster, rough.itinerary));
    }
    if (fine != null || Eigenvalues.modulus(multiplier) < 1 + ALMOST_CRITICAL) {
      add(fine != null ? fine : coarse);
    }
    return fine != null ? fine.at() : rough;
  }

  /**
   * The equations of a fold hold where branches cross too, but there the parameters do not push.
   */
  private @Nullable Crossing polishFold(Crossing rough) {
    Crossing fold = polish(rough, held);
    return fold == null || new Transversality(space, fold.at()).isAbsent() ? null : fold;
  }

  private @Nullable Crossing polish(Crossing rough, int zeros) {
    return polish(rough, definingSystem(space, rough.type(), rough.at(), zeros));
  }

  private @Nullable Crossing polish(Crossing rough, DefiningSystem system) {
    ContinuationPoint seed = system.polish(rough.at().place, space.along(1 - axis), POLISH_REACH);
    return seed == null
        ? null
        : new Crossing(rough.type(), seed.at(), rough.heading(), segment, system, seed);
  }

  /** How many multipliers equal this one, itself included. */
  private static int twins(Iterate at, Complex multiplier) {
    return (int)
        at.multipliers().stream()
            .filter(other -> Eigenvalues.modulus(other.subtract(multiplier)) < Tolerances.ON_CIRCLE)
            .count();
  }

  /** The regular system for the bifurcations of one type near an orbit. */
  public static DefiningSystem definingSystem(
      ContinuationSpace space, BifurcationType type, Iterate near, int held) {
    int n = near.dimension();
    BifurcationCondition condition =
        switch (type) {
          case FOLD -> BifurcationCondition.multiplier(n, 1);
          case FLIP -> BifurcationCondition.multiplier(n, -1);
          case NEIMARK_SACKER -> BifurcationCondition.unitPair(n);
          case BORDER_COLLISION -> throw new IllegalArgumentException("no multiplier is critical");
          case TRANSCRITICAL ->
              leavesFace(near, held, 1)
                  ? BifurcationCondition.multiplier(n, 1)
                  : new BifurcationCondition.BranchPoint();
        };
    return new DefiningSystem(space, near.period(), held, condition, near.itinerary);
  }

  /** Whether a multiplier near a real value belongs to the variables that are held at zero. */
  public static boolean leavesFace(Iterate at, int held, double value) {
    int n = at.dimension();
    double[][] block = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        block[i][j] = has(held, i) && has(held, j) ? at.jacobian(i, j) : 0;
      }
    }
    return Eigenvalues.of(block).stream()
        .anyMatch(multiplier -> Eigenvalues.modulus(multiplier.subtract(value)) < TRANSVERSE);
  }

  private void add(Crossing crossing) {
    Iterate at = crossing.at();
    DefiningSystem curve = crossing.curve();
    int zeros = curve == null ? held : curve.held();
    // Whatever else happens just where a branch meets a face belongs to the face's own branch.
    boolean grazing = (space.invariantZeros(at, Tolerances.SAME_ROOT) & ~zeros) != 0;
    if (admits(at, zeros)
        && !grazing
        && space.leastPeriod(at, TANGENT_RANGE) == at.period()
        && !space.standsStill(at, crossing.type().hasUnitMultiplier())) {
      found.add(crossing);
    }
  }

  private boolean admits(Iterate at, int zeros) {
    return ContinuationSpace.windowMargin(at) >= -ON_EDGE
        && space.stateMargin(at, zeros) >= 0
        && space.borders().admits(at);
  }
}
