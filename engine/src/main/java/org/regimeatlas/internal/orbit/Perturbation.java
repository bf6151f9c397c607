package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.numerics.Variables;

/**
 * The remedies for an orbit that double precision holds on a repelling set, where almost no real
 * orbit stays. None of them touches a counter or an exact zero.
 *
 * <p>The push moves only variables in which the tangent is alive, so a value that a clamp has just
 * made exact stays exact. Dither is for a slope of 2, which shifts out every bit; an orbit gets it
 * only after it has collapsed without.
 */
final class Perturbation {
  /** Far above rounding, so that slopes of 2 keep making new bits, and far below any tolerance. */
  static final double DITHER = 1 - 1.1e-14;

  /** The relative size of a push: some hundreds of rounding errors. */
  private static final double PUSH = 1e-13;

  /** A smaller component of the unit tangent takes no part in the instability. */
  private static final double ALIVE = 1e-6;

  /** Gives a dead component of the tangent a start, and changes no measured growth. */
  private static final double SEED = 1e-8;

  /** The log of the growth in a round above which an orbit that repeats is on a repelling set. */
  private static final double REPELLED = 1;

  private final OrbitKernel kernel;
  private final WorkingMap map;
  private final Slots slots;
  private final int n;

  Perturbation(OrbitKernel kernel) {
    this.kernel = kernel;
    map = kernel.map;
    slots = kernel.slots;
    n = map.dimension;
  }

  /** Towards zero, so as not to leave an interval; and unevenly, so as to break a symmetry. */
  static double pushed(double x, int variable) {
    return x - x * share(variable);
  }

  private static double share(int variable) {
    return PUSH * (1 + 0.618 * variable);
  }

  /** The variables that repeat their value exactly although the tangent grows in them. */
  int stuck(Orbit orbit) {
    int stuck = orbit.round.growth(0) > REPELLED ? orbit.round.stuck() : 0;
    for (int i = 0; stuck != 0 && i < n; i++) {
      stuck &= isAlive(orbit, i) ? Variables.ALL : ~(1 << i);
    }
    return stuck;
  }

  private boolean isAlive(Orbit orbit, int variable) {
    return Math.abs(orbit.kept[slots.frame + variable]) > ALIVE;
  }

  /** Changes the variant of an orbit that needs dither, or that has no more use for it. */
  @Nullable Stage changeDither(Orbit orbit, int stuck) {
    if (orbit.variant.dithered() != 0) {
      // Only a flat piece stops it now, and then its neighbours end in the same place.
      if (stuck != 0 || !(orbit.round.growth(0) > 0)) {
        orbit.held = true;
        orbit.variant = orbit.variant.withDithered(0);
        return Stage.RESUME;
      }
    } else if (map.kinked && !orbit.held && (stuck & ~orbit.counters) != 0) {
      orbit.variant = orbit.variant.withDithered(Variables.first(n) & ~orbit.counters);
      return Stage.RESTART;
    }
    return null;
  }

  /** Prepares an orbit for its next round. */
  void apply(Orbit orbit, int stuck) {
    boolean pushes = stuck != 0 ? !orbit.held : orbit.round.growth(0) > ChaosCriteria.STRETCHED;
    for (int i = 0; i < n; i++) {
      if (pushes && isAlive(orbit, i) && !has(orbit.counters, i)) {
        double z = orbit.kept[slots.state + i];
        orbit.kept[slots.state + i] = has(map.logarithmic, i) ? z - share(i) : pushed(z, i);
        if (has(stuck, i)) {
          orbit.doubt = Doubt.ROUNDING;
        }
      }
      // A critical point can annihilate a component, and leave the tangent in a lesser subspace.
      if (orbit.kept[slots.frame + i] == 0 && !has(orbit.dormant, i)) {
        orbit.kept[slots.frame + i] = SEED * kernel.blank[slots.frame + i];
      }
    }
    orbit.held |= stuck != 0;
  }

  /**
   * Makes the tangent fit the state after a guard has left it behind. Near an invariant face a
   * tangent's component is as small as the variable.
   */
  void refitTangent(Orbit orbit) {
    for (int i = 0; i < n; i++) {
      double share = 1;
      if (has(map.kinds.linearFaces() & ~map.logarithmic, i)) {
        share = Math.min(1, Math.abs(orbit.kept[slots.state + i]) / orbit.round.scale(i));
      }
      orbit.kept[slots.frame + i] =
          has(orbit.dormant, i) ? 0 : share * kernel.blank[slots.frame + i];
    }
  }
}
