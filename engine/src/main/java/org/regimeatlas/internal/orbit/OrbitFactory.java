package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.apache.commons.math3.util.FastMath;
import org.regimeatlas.internal.codegen.Routine;
import org.regimeatlas.internal.expression.Program;

/** Sets an {@link Orbit} going in one kernel. */
final class OrbitFactory {
  /** A variable at rest is measured against at least this share of its start. */
  private static final double SHARE_OF_START = 1e-6;

  private final OrbitKernel kernel;
  private final WorkingMap map;
  private final int n;
  private final Dormancy dormancy;
  private final Program.Lanes coefficients;
  private final Program.Lanes moduli;
  private final double[] plainWork;
  private final double[] firstStep;

  OrbitFactory(OrbitKernel kernel) {
    this.kernel = kernel;
    map = kernel.map;
    n = map.dimension;
    dormancy = new Dormancy(kernel);
    coefficients = kernel.coefficients.newLanes(Routine.LANES);
    moduli = kernel.moduli.newLanes(Routine.LANES);
    plainWork = kernel.plain.newSlots();
    firstStep = new double[kernel.plain.outputCount()];
  }

  /** Chooses the variant that an orbit's start needs. This must be the usual kernel's factory. */
  void chooseVariant(Orbit orbit) {
    int negative = 0;
    int absent = 0;
    orbit.counters = map.kinds.counters();
    for (int i = 0; i < n; i++) {
      double x = orbit.start[i];
      negative |= x >= 0 ? 0 : map.logarithmic & 1 << i;
      absent |= x == 0 ? map.kinds.faces() & 1 << i : 0;
      orbit.counters |= x == Math.rint(x) ? map.kinds.modular() & 1 << i : 0;
    }
    if (orbit.variant.plain() != negative
        || orbit.variant.absent() != absent
        || orbit.variant.dithered() != 0) {
      orbit.variant = (negative | absent) == 0 ? Variant.USUAL : new Variant(negative, absent, 0);
    }
  }

  /**
   * Gives up to {@link Routine#LANES} orbits their coefficients and moduli, before they start or
   * resume.
   */
  void prepare(Orbit[] orbits, int count) {
    boolean wraps = map.kinds.wrapped() != 0;
    for (int lane = 0; lane < count; lane++) {
      coefficients.setInputs(lane, orbits[lane].parameters);
      if (wraps) {
        moduli.setInputs(lane, orbits[lane].parameters);
      }
    }
    coefficients.run(count);
    moduli.run(count);
    for (int lane = 0; lane < count; lane++) {
      Orbit orbit = orbits[lane];
      if (orbit.coefficients.length != kernel.coefficients.outputCount()) {
        orbit.coefficients = new double[kernel.coefficients.outputCount()];
      }
      coefficients.getOutputs(lane, orbit.coefficients);
      if (wraps) {
        moduli.getOutputs(lane, orbit.moduli);
      }
    }
  }

  /** Puts an orbit at its start. Returns false if the first step is undefined. */
  boolean start(Orbit orbit) {
    System.arraycopy(kernel.blank, 0, orbit.kept, 0, kernel.blank.length);
    for (int i = 0; i < n; i++) {
      double x = orbit.start[i];
      orbit.kept[kernel.slots.state + i] = has(map.logarithmic, i) ? FastMath.log(x) : x;
      orbit.kept[kernel.slots.startSize + i] = Math.abs(x);
    }
    orbit.level = 0;
    orbit.leadingTier = 0;
    orbit.spectralTier = 0;
    orbit.spectral = false;
    orbit.singular = 0;
    orbit.wentNegative = false;
    orbit.revived = 0;
    orbit.scoutFailed = false;
    orbit.held = false;
    orbit.doubt = null;
    orbit.sink.clear();
    orbit.dormant = 0;
    resume(orbit);
    return orbit.absent == 0 || takeFirstStep(orbit);
  }

  /** Takes over an orbit from a variant that has the same coordinates but for the absent ones. */
  void resume(Orbit orbit) {
    orbit.absent = map.variant.absent();
    for (int i = 0; i < n; i++) {
      if (has(orbit.absent, i)) {
        orbit.kept[kernel.slots.state + i] = 0;
      }
      orbit.kept[kernel.slots.leastScale + i] =
          has(map.kinds.wrapped(), i)
              ? Math.abs(orbit.moduli[i])
              : has(map.logarithmic, i) ? 1 : SHARE_OF_START * orbit.unit(i);
    }
    dormancy.setDormant(orbit, orbit.dormant | orbit.absent);
    orbit.forget();
  }

  /** An absent variable's coordinate hides an undefined step, so the equations are asked. */
  private boolean takeFirstStep(Orbit orbit) {
    System.arraycopy(orbit.start, 0, plainWork, 0, n);
    System.arraycopy(orbit.parameters, 0, plainWork, n, orbit.parameters.length);
    kernel.plain.run(plainWork, firstStep);
    boolean defined = true;
    for (double value : firstStep) {
      defined &= Double.isFinite(value);
    }
    return defined;
  }

  /**
   * Whether the first round revived a variable that the first step makes exactly zero, as another
   * that starts at zero can. The orbit is then to start again one step on, with that one absent.
   */
  boolean findsAbsent(Orbit orbit) {
    int revived = orbit.round.revived();
    // One step on, a forced orbit would be out of phase.
    if (revived == 0 || map.seasons.period > 1 || !takeFirstStep(orbit)) {
      return false;
    }
    int absent = 0;
    boolean fits = true;
    for (int i = 0; i < n; i++) {
      absent |= firstStep[i] == 0 ? revived & 1 << i : 0;
      fits &= firstStep[i] > 0 || !has(map.logarithmic & ~orbit.absent, i);
    }
    if (absent == 0 || !fits) {
      return false;
    }
    System.arraycopy(firstStep, 0, orbit.start, 0, n);
    orbit.variant = orbit.variant.withAbsent(orbit.absent | absent);
    return true;
  }
}
