package org.regimeatlas.internal.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.regimeatlas.internal.model.Scenario;

/** Assertions on an orbit's verdict at the standard budget. Each returns the verdict. */
final class Expect {
  private Expect() {}

  static Verdict regime(Scenario scenario, Regime regime) {
    Verdict verdict = Orbits.classify(scenario, Budget.STANDARD);
    assertThat(verdict.regime()).as("%s", scenario.model().equations()).isEqualTo(regime);
    return verdict;
  }

  static Verdict cycle(Scenario scenario, int period, double... exponents) {
    Verdict verdict = regime(scenario, period == 1 ? Regime.FIXED_POINT : Regime.PERIODIC);
    assertThat(verdict.period()).isEqualTo(period);
    return spectrum(verdict, exponents, 1e-9);
  }

  static Verdict circle(Scenario scenario, double... exponents) {
    return spectrum(regime(scenario, Regime.QUASIPERIODIC), exponents, 1e-4);
  }

  static Verdict chaos(Scenario scenario, double... exponents) {
    return spectrum(regime(scenario, Regime.CHAOTIC), exponents, 0.01);
  }

  private static Verdict spectrum(Verdict verdict, double[] exponents, double tolerance) {
    for (int k = 0; k < exponents.length; k++) {
      assertThat(verdict.lyapunov()[k])
          .as("exponent %d", k)
          .isCloseTo(exponents[k], within(tolerance));
    }
    return verdict;
  }
}
