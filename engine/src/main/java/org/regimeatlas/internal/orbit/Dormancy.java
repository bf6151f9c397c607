package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;
import static org.regimeatlas.internal.orbit.Round.SEGMENTS;

import org.regimeatlas.internal.numerics.Variables;

/**
 * Tells a variable that dies out from one that is only very small for a while.
 *
 * <p>A variable that is negligible for a whole round is dormant. The others then move as if it were
 * zero, and the drift of its logarithm is its own Lyapunov exponent: it is extinct only if that is
 * negative.
 */
final class Dormancy {
  /** Nine digits below rounding error, so that no other variable can feel it. */
  static final double NEGLIGIBLE = 1e-25;

  static final double LOG_NEGLIGIBLE = StrictMath.log(NEGLIGIBLE);

  /** A start is the only hint of a variable's units, but one below this is itself a trace. */
  static final double SMALLEST_UNIT = 1e-12;

  /** Deep enough never to surface in a round, and shallow enough for a drift to register. */
  private static final double DEEPEST = -1e8;

  /** The generated logarithm gives rates just beyond this for slopes of zero and infinity. */
  private static final double UNBOUNDED_RATE = 700;

  /** A mean that falls below this share of the last round's is fading. */
  static final double FADING = 0.7;

  /** A fading population below this share of its start at the end of the budget is extinct. */
  private static final double FADED = 1e-6;

  /** A mean this small is that of a population which only the rescaling keeps from zero. */
  private static final double GONE = 1e-100;

  private final OrbitKernel kernel;
  private final WorkingMap map;
  private final Slots slots;

  Dormancy(OrbitKernel kernel) {
    this.kernel = kernel;
    map = kernel.map;
    slots = kernel.slots;
  }

  /** A rate of invasion, with the stand-ins for infinity replaced. */
  static double unbounded(double rate) {
    return Math.abs(rate) > UNBOUNDED_RATE ? rate * Double.POSITIVE_INFINITY : rate;
  }

  /** Gives an orbit a fresh frame, which leaves out the dormant variables. */
  void setDormant(Orbit orbit, int dormant) {
    orbit.dormant = dormant;
    System.arraycopy(
        kernel.blank, slots.frame, orbit.kept, slots.frame, slots.amplification - slots.frame);
    for (int i = 0; i < map.dimension; i++) {
      orbit.kept[slots.awake + i] = has(dormant, i) ? 0 : 1;
    }
  }

  /**
   * Notes which variables are absent, dormant or fading after a round.
   *
   * @param stuck the variables whose zero may yet prove a collapse that dither prevents
   */
  void update(Orbit orbit, int stuck) {
    Round round = orbit.round;
    orbit.absent |= round.zeros() & ~stuck;
    orbit.revived |= round.revived();
    int dormant = orbit.absent | round.negligible();
    int densities = map.populations ? Variables.ALL : map.logarithmic;
    int fading = orbit.hasPrevious ? round.falling() : 0;
    for (int i = 0; (round.vanishing() | map.variant.absent()) != 0 && i < map.dimension; i++) {
      fading |= has(round.vanishing() & densities & ~dormant, i) && plunges(round, i) ? 1 << i : 0;
      if (has(map.variant.absent(), i)) {
        orbit.kept[slots.state + i] = 0;
      } else if (has(map.logarithmic, i) && orbit.kept[slots.state + i] < DEEPEST) {
        orbit.kept[slots.state + i] = DEEPEST;
      }
    }
    orbit.fading = fading & ~dormant;
    orbit.changed = dormant != orbit.dormant;
    if (orbit.changed) {
      setDormant(orbit, dormant);
    }
  }

  /** Whether a variable that ends the round negligible is lower than at any other checkpoint. */
  private static boolean plunges(Round round, int i) {
    for (int k = 0; k < SEGMENTS; k++) {
      if (round.level(k, i) <= round.level(SEGMENTS, i)) {
        return false;
      }
    }
    return round.level(SEGMENTS - 1, i) < LOG_NEGLIGIBLE;
  }

  /**
   * Whether a dormant variable is on its way back. If it would not arrive within {@code horizon}
   * steps it is brought forward, which changes nothing but the others' phase when it arrives.
   */
  boolean recovers(Orbit orbit, long horizon) {
    Round round = orbit.round;
    boolean recovers = false;
    for (int i = 0; i < map.dimension; i++) {
      if (has(orbit.dormant & ~orbit.absent, i) && round.drift(i) > 0) {
        recovers = true;
        if (round.level(SEGMENTS, i) + round.drift(i) * (double) horizon < LOG_NEGLIGIBLE) {
          orbit.kept[slots.state + i] = has(map.logarithmic, i) ? LOG_NEGLIGIBLE : NEGLIGIBLE;
          orbit.kept[slots.debt + i] = 0;
        }
      }
    }
    return recovers;
  }

  /** The populations that have died out on an orbit that is not a cycle. */
  int extinct(Orbit orbit) {
    int extinct = 0;
    for (int i = 0; map.populations && i < map.dimension; i++) {
      double mean = Math.abs(orbit.round.mean(i));
      boolean gone =
          has(orbit.dormant, i)
              ? has(orbit.absent, i) || orbit.round.drift(i) < 0
              : (has(orbit.fading, i) && mean < FADED * Math.abs(orbit.start[i])) || mean < GONE;
      extinct |= gone ? 1 << i : 0;
    }
    return extinct;
  }
}
