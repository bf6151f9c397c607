package org.regimeatlas.internal.equilibrium;

import static org.regimeatlas.internal.equilibrium.RootCriteria.faceOf;
import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One search for every root of the {@link Residuals}, at one parameter point.
 *
 * <p>Each invariant face is searched on its own, the smallest first, so a boundary point has exact
 * zeros. On a face, Newton's method runs from one seed after another until enough in a row have
 * found nothing new. Each new root adds seeds on both sides of it, which find its partner near a
 * fold, and between it and the others, which find the middle one of three. It also tells the units
 * of the variables, so further seeds are scattered on its scale. Beside a zero at which the slope
 * is infinite, as that of a fractional power is, seeds descend through all the decades.
 */
final class RootSearch {
  /** Some maps, such as x + sin(x), have no end of fixed points. */
  static final int MAX_ROOTS_PER_FACE = 256;

  /** The seeds beside a root, as multiples of one of its coordinates. */
  private static final double[] NEIGHBOURS = {0.97, 1.03, 0.3, 3, 30};

  /** On a line, Newton's method comes in from so far out to the outermost root. */
  private static final double FAR = 1e9;

  private static final int ORBIT_STEPS = 8;

  /** The ratio of one seed to the next beside an infinite slope. */
  private static final double DESCENT = 1e-8;

  /** Below this, products of a coordinate and a tolerance underflow. */
  private static final double LEAST_ROOT = 1e-250;

  /** A root, which may stand for a curve or region of roots. */
  record Root(double[] point, boolean isolated) {}

  private final Residuals residuals;
  private final KroneckerSeeds seeds;
  private final double[] parameters;
  private final double[] circles;
  private final RootEquations equations;
  private final RootCriteria criteria;
  private final SearchPlan plan;
  private final int n;
  private final List<Root> roots = new ArrayList<>();
  private final List<double[]> onFace = new ArrayList<>();
  private int zeros;
  private int[] free = {};
  private boolean hasContinuum;
  private int attemptsLeft;
  private boolean ranOut;

  RootSearch(Residuals residuals, KroneckerSeeds seeds, SearchPlan plan, double[] parameters) {
    this.plan = plan;
    this.residuals = residuals;
    this.seeds = seeds;
    this.parameters = parameters;
    n = residuals.dimension;
    circles = residuals.circles.evaluate(new double[n], parameters);
    equations = new RootEquations(residuals, parameters, circles);
    criteria = new RootCriteria(residuals, equations, parameters, circles);
  }

  /** Searches each face until the plan's patience or its attempts run out. */
  List<Root> run(List<double[]> hints) {
    for (int face : plan.faces(hints)) {
      if (isInvariant(face)) {
        attemptsLeft = plan.attempts(face);
        search(face, plan.patience(face), hints);
        ranOut |= attemptsLeft == 0;
      }
    }
    return roots;
  }

  /** Whether the attempts ran out on some face. */
  boolean ranOut() {
    return ranOut;
  }

  /** The roots that Newton's method reaches from some points, each on its own face. */
  List<double[]> near(List<double[]> starts) {
    for (double[] start : starts) {
      restrictTo(faceOf(start) & residuals.factored);
      double[] x = start.clone();
      if (equations.settle(x, false, onFace) && criteria.isRoot(x)) {
        onFace.add(x);
      }
    }
    return onFace;
  }

  private void restrictTo(int face) {
    zeros = face;
    free = IntStream.range(0, n).filter(i -> !has(face, i)).toArray();
    equations.restrictTo(free);
    criteria.restrictTo(face, free);
  }

  private boolean isInvariant(int face) {
    int unproven = face & ~residuals.factored;
    if (unproven == 0 || (face & residuals.wrapped) != 0) {
      return unproven == 0;
    }
    double[] sample = new double[n];
    Arrays.setAll(sample, i -> has(face, i) ? 0 : 0.37 + 0.071 * i);
    double[] next = residuals.map.evaluate(sample, parameters);
    return IntStream.range(0, n).allMatch(i -> !has(unproven, i) || next[i] == 0);
  }

  private void search(int face, int patience, List<double[]> hints) {
    restrictTo(face);
    onFace.clear();
    hasContinuum = false;
    double[] x = new double[n];
    if (free.length == 0) {
      consider(x);
      return;
    }
    for (double[] hint : hints) {
      for (int i : free) {
        x[i] = hint[i];
      }
      attempt(x, false);
    }
    for (int side = -1; side <= 1 && free.length == 1; side += 2) {
      x[free[0]] = equations.onCircle(free[0], side * FAR);
      attempt(x, false);
    }
    if (plan.approach > 0) {
      attemptFromOrbit(0, plan.approach, x);
    }
    int explored = 0;
    int last = patience;
    for (int index = 0; index < Math.min(last, seeds.count()) && !isFull(); index++) {
      attempt(x, seed(index, x));
      if (index % 4 == 3 && !onFace.isEmpty()) {
        seeds.fillAround(index / 4, onFace.get(index / 4 % onFace.size()), free, circles, x);
        plan.fillHistory(x);
        attempt(x, false);
      } else if (index % 8 == 6 && onFace.isEmpty()) {
        attemptFromOrbit(index / 8, ORBIT_STEPS, x);
      }
      for (; explored < onFace.size() && !isFull(); explored++) {
        explore(explored, x);
        last = index + patience + patience * explored / 4;
      }
    }
    for (Root root : List.copyOf(roots)) {
      descendTo(root.point, x);
    }
  }

  /** Looks for roots just off a known one, if its zeros give the equations an infinite slope. */
  private void descendTo(double[] root, double[] x) {
    int zero = faceOf(root);
    if ((zero & zeros) != zeros || zero == zeros || equations.evaluate(root)) {
      return;
    }
    for (double size = DESCENT; size > LEAST_ROOT; size *= DESCENT) {
      for (int i : free) {
        x[i] = has(zero, i) ? size : root[i];
      }
      equations.setResolution(LEAST_ROOT);
      boolean settled = !isFull() && equations.settle(x, true, onFace);
      equations.setResolution(1);
      if (settled) {
        consider(x.clone());
      }
    }
  }

  /** Writes a seed, and says whether its steps should be guarded. */
  private boolean seed(int index, double[] x) {
    boolean guarded = seeds.fill(index, free, circles, x);
    plan.complete(x, index, free);
    return guarded;
  }

  /** A few steps of the map bring a seed to the model's own scale, unless they escape. */
  private void attemptFromOrbit(int index, int steps, double[] x) {
    boolean guarded = seed(index, x);
    for (int step = 0; step < steps; step++) {
      double[] next = residuals.map.evaluate(x, parameters);
      for (int i : free) {
        x[i] = next[i];
      }
    }
    attempt(x, guarded);
  }

  private boolean isFull() {
    return onFace.size() >= plan.mostRoots || attemptsLeft == 0;
  }

  private void explore(int which, double[] x) {
    double[] root = onFace.get(which);
    for (int i : IntStream.of(free).filter(k -> k < plan.declared).toArray()) {
      for (double factor : NEIGHBOURS) {
        System.arraycopy(root, 0, x, 0, n);
        x[i] = root[i] == 0 ? factor - 1 : root[i] * factor;
        plan.fillHistory(x);
        attempt(x, false);
      }
    }
    for (int other = Math.max(0, which - 8); other < which; other++) {
      for (int i : free) {
        x[i] = 0.51 * root[i] + 0.49 * onFace.get(other)[i];
      }
      attempt(x, false);
    }
  }

  private void attempt(double[] x, boolean guarded) {
    if (isFull()) {
      return;
    }
    attemptsLeft--;
    if (equations.settle(x, guarded, onFace)) {
      consider(x.clone());
    }
  }

  private void consider(double[] x) {
    if (!criteria.isRoot(x) && !criteria.snapAll(x)) {
      return;
    }
    double[] radius = criteria.uncertainty(x);
    criteria.snap(x, radius);
    if (roots.stream()
            .anyMatch(
                root -> criteria.grazes(x, root.point) || criteria.isSame(x, root.point, radius))
        || !criteria.isFixed(x)) {
      return;
    }
    int face = faceOf(x);
    if (face != zeros && roots.stream().anyMatch(r -> !r.isolated && faceOf(r.point) == face)) {
      // A smaller face's continuum holds this point already.
      return;
    }
    boolean doubtful = criteria.isIllConditioned(x);
    if (doubtful && criteria.isSaturated(x)) {
      return;
    }
    if (!doubtful || !criteria.isOnContinuum(x)) {
      // Only roots in the search box draw further seeds, or the search would wander off.
      if (IntStream.of(free).allMatch(i -> seeds.isInBox(i, x[i]))) {
        onFace.add(x);
      }
      roots.add(new Root(x, true));
    } else if (!hasContinuum) {
      hasContinuum = IntStream.of(free).allMatch(i -> x[i] >= 0 && seeds.isInBox(i, x[i]));
      // One point stands for the continuum, and preferably one that a population model admits.
      roots.removeIf(root -> !root.isolated && faceOf(root.point) == face);
      roots.add(new Root(x, false));
    }
  }
}
