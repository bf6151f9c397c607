package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

/**
 * Notes whether an orbit has left the non-negative orthant. The kernel only gathers sign bits,
 * which is cheap but is misled by the NaN that follows an escape; so an escape is replayed.
 */
final class Negativity {
  private final OrbitKernel kernel;
  private final Stepper stepper;
  private final int watched;

  Negativity(OrbitKernel kernel) {
    this.kernel = kernel;
    stepper = new Stepper(kernel);
    watched = ~kernel.map.logarithmic;
  }

  /** After a round that stayed finite. */
  void note(Orbit orbit) {
    orbit.wentNegative |= orbit.round.wasSigned();
  }

  /** After a round that did not, and before the orbit is moved on. */
  void replay(Orbit orbit) {
    if (orbit.wentNegative || !orbit.round.wasSigned()) {
      return;
    }
    int n = kernel.map.dimension;
    Round round = orbit.round;
    int dithered = kernel.map.variant.dithered() & watched;
    stepper.setCoefficients(orbit.coefficients);
    for (int i = 0; i < n; i++) {
      stepper.set(i, orbit.kept[kernel.slots.state + i]);
    }
    for (int step = 0; step < round.unmeasured + round.length; step++) {
      for (int i = 0; i < n; i++) {
        if (!Double.isFinite(stepper.get(i))) {
          return;
        }
        if (stepper.get(i) < 0 && has(watched, i)) {
          orbit.wentNegative = true;
          return;
        }
      }
      stepper.advance();
      for (int i = 0; dithered != 0 && i < n; i++) {
        stepper.set(i, stepper.get(i) * (has(dithered, i) ? Perturbation.DITHER : 1));
      }
    }
  }
}
