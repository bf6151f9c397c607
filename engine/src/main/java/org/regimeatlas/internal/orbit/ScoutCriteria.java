package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.expression.Graph;

/**
 * Which chaotic orbits may be given time to end in single precision, by a {@link ScoutBatch}. That
 * adds noise of about 1e-7 to each step. It is harmless to a smooth map that forgets every error
 * but those that it magnifies anyway, and whose numbers are all of moderate size.
 */
final class ScoutCriteria {
  /** A variable's range must be this share of its size, which leaves it five digits to move in. */
  private static final double LEAST_RANGE = 1.0 / 64;

  /** A few sizes between this and its reciprocal can be multiplied without underflow. */
  private static final double MODERATE = 1e-9;

  /** A direction whose log of growth stays under this may be that of a conserved quantity. */
  private static final double NEUTRAL = 5;

  /** The means of variables that mostly move together agree to this share of their size. */
  private static final double ALIKE = 0.01;

  private final WorkingMap map;
  private final int measured;
  private final int[] coefficients;
  private final boolean allowed;

  ScoutCriteria(OrbitKernel kernel, Budget budget) {
    map = kernel.map;
    measured = kernel.slots.exponents;
    coefficients = kernel.scoutCoefficients;
    // A comparison may be meant exactly, a forcing's tables are in double precision, and only an
    // escape to infinity would be noticed.
    allowed =
        !budget.insistsOnChaosSteps()
            && !map.kinked
            && map.seasons.period == 1
            && budget.escape() >= Budget.STANDARD.escape()
            && Graph.closure(map.equations.next()).stream()
                .allMatch(node -> !node.isConstant() || isZeroOrModerate(node.value()));
  }

  /** Whether an orbit may, after a round that has been added to its exponents. */
  boolean admits(Orbit orbit) {
    return allowed
        && !orbit.scoutFailed
        && !orbit.held
        && (orbit.dormant | orbit.counters | orbit.revived | orbit.stuck) == 0
        && forgetsErrors(orbit.exponents)
        && isWellScaled(orbit)
        && !mayBeSynchronised(orbit.round);
  }

  /**
   * Noise would add up along a neutral direction, and leak across the tori of a conservative map.
   */
  private boolean forgetsErrors(FiniteTimeExponents exponents) {
    double neutral = NEUTRAL / exponents.length();
    double sum = 0;
    for (int k = 0; k < measured; k++) {
      sum += exponents.exponent(k);
      if (!(Math.abs(exponents.exponent(k)) > neutral)) {
        return false;
      }
    }
    return measured == map.dimension
        ? Math.abs(sum) > neutral
        : exponents.exponent(measured - 1) < 0;
  }

  /**
   * Whether two variables are alike but for a sign. An attractor in which they move together can
   * have a riddled basin, and then the least noise drives the orbit away.
   */
  private boolean mayBeSynchronised(Round round) {
    for (int i = 1; i < map.model.state().size(); i++) {
      double mean = Math.abs(round.mean(i));
      double size = mean + (has(map.logarithmic, i) ? 0 : round.spread(i));
      for (int j = 0; j < i; j++) {
        if (Math.abs(mean - Math.abs(round.mean(j))) < ALIKE * size) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isWellScaled(Orbit orbit) {
    boolean well = true;
    for (int i = 0; i < map.dimension; i++) {
      double size = Math.max(orbit.round.size(i), orbit.round.scale(i));
      well &= orbit.round.spread(i) > LEAST_RANGE * size && isModerate(size);
      well &= !has(map.logarithmic, i) || isModerate(orbit.round.mean(i));
    }
    for (int k : coefficients) {
      well &= isZeroOrModerate(orbit.coefficients[k]);
    }
    return well;
  }

  private static boolean isZeroOrModerate(double value) {
    return value == 0 || isModerate(Math.abs(value));
  }

  private static boolean isModerate(double size) {
    return size > MODERATE && size < 1 / MODERATE;
  }
}
