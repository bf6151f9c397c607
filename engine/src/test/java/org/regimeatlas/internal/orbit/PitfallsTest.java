package org.regimeatlas.internal.orbit;

import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimeatlas.internal.model.TestModels.builtIn;
import static org.regimeatlas.internal.model.TestModels.map;
import static org.regimeatlas.internal.model.TestModels.populations;
import static org.regimeatlas.internal.orbit.Expect.chaos;
import static org.regimeatlas.internal.orbit.Expect.cycle;
import static org.regimeatlas.internal.orbit.Expect.regime;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimeatlas.internal.model.Scenario;

/** Kinds of orbit that a plain loop gets wrong. */
class PitfallsTest {
  private static final double MINUS_INFINITY = Double.NEGATIVE_INFINITY;

  @Test
  void anEscapeHasNoExponents() {
    Verdict verdict = regime(builtIn("henon", "a=1.75"), Regime.DIVERGED);
    assertThat(verdict.lyapunov()[0]).isNaN();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.999, 2.9999, 2.99999})
  void slowDecayNearAFlipIsNotPeriodTwo(double r) {
    cycle(builtIn("logistic").with("r", r), 1, log(r - 2));
  }

  @Test
  void slowGrowthPastAFlipIsPeriodTwo() {
    double r = 3.0001;
    cycle(builtIn("logistic").with("r", r), 2, log(4 + 2 * r - r * r) / 2);
  }

  @Test
  void slowDecayNearNeimarkSackerIsNotACircle() {
    regime(builtIn("herd", "h=1.579"), Regime.FIXED_POINT);
    regime(builtIn("herd", "h=1.58"), Regime.QUASIPERIODIC);
    // The fixed point is stable up to 1.5796703, but here only by 1e-5 a step.
    Verdict slow = Orbits.classify(builtIn("herd", "h=1.5796"), Budget.STANDARD);
    assertThat(slow.regime() == Regime.FIXED_POINT || slow.doubt() == Doubt.TRANSIENT).isTrue();
  }

  @Test
  void aCyclesExponentUsesAllItsPoints() {
    cycle(builtIn("logistic", "r=3.2"), 2, log(0.16) / 2);
  }

  @Test
  void aSuperstableOrbitHasMinusInfinity() {
    cycle(builtIn("logistic", "r=2 initial.x=0.5"), 1, MINUS_INFINITY);
  }

  @Test
  void aSingularJacobianLosesOnlyOneExponent() {
    chaos(map("x=0.1 y=0.1", "a=2 b=0", "1 - a*x^2 + b*y", "x"), log(2), MINUS_INFINITY);
    chaos(builtIn("henon", "a=2 b=0 initial.x=0.1"), log(2), MINUS_INFINITY);
    // In this form a y of 0.1 takes x to 1.08, outside the invariant interval [-1, 1].
    regime(builtIn("henon", "a=2 b=0 initial.x=0.1 initial.y=0.1"), Regime.DIVERGED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.75, 0.25})
  void landingOnAnUnstablePointIsNotStability(double start) {
    Verdict verdict = chaos(builtIn("logistic", "r=4").with("initial.x", start), log(2));
    assertThat(verdict.extinct()).isZero();
  }

  @Test
  void binaryCollapseIsNotStability() {
    chaos(map("x=0.3", "", "2*min(x, 1 - x)"), log(2));
    chaos(populations("x=0.3", "", "2*min(x, 1 - x)"), log(2));
    chaos(map("x=0.3", "", "1 - abs(1 - 2*x)"), log(2));
    chaos(map("x=0.3", "", "if(x < 0.5, 2*x, 2 - 2*x)"), log(2));
    chaos(map("x=0.25", "", "mod(2*x, 1)"), log(2));
    chaos(map("x=0.3", "", "4*x - floor(4*x)"), log(4));
  }

  @Test
  void underflowIsNotExtinction() {
    Verdict verdict = regime(builtIn("holling-iv", "c=2.1 d=0.045"), Regime.FIXED_POINT);
    assertThat(verdict.extinct()).isZero();
    assertThat(verdict.mean()).containsExactly(new double[] {0.0453667, 1.0081500}, within(1e-7));
  }

  /** Summing ln x' - ln x = r(1 - x) shows that the mean of a bounded orbit is 1. */
  @ParameterizedTest
  @ValueSource(strings = {"x*exp(8*(1 - x))", "exp(8 - 8*x)*x", "x*exp(8)/exp(8*x)"})
  void underflowInOneDimensionIsNotExtinction(String equation) {
    Verdict verdict = Orbits.classify(populations("x=0.5", "", equation), Budget.STANDARD);
    assertThat(verdict.extinct()).isZero();
    assertThat(verdict.mean()[0]).isCloseTo(1, within(0.03));
    assertThat(verdict.lyapunov()[0]).isLessThan(1);
  }

  @Test
  void decayThatNeverReachesZeroIsExtinction() {
    assertThat(cycle(populations("x=0.5", "", "0.9*x"), 1, log(0.9)).extinct()).isOne();
    assertThat(cycle(populations("x=0.5", "", "0.9999*x"), 1, log(0.9999)).extinct()).isOne();
    assertThat(cycle(builtIn("logistic", "r=0.99"), 1, log(0.99)).extinct()).isOne();
  }

  @Test
  void aTangentNeedNotBeAligned() {
    cycle(map("x=1 y=1", "", "0.5*x + 100*y", "0.2*y"), 1, log(0.5), log(0.2));
  }

  @Test
  void chaosGoesOnWithOneSpeciesGone() {
    String changes = "r=3.6 k=0.93 a=3.5 b=0.8 d=0.7 eps=0.85 h=0.85 initial.u=0.9 initial.v=0.2";
    assertThat(chaos(builtIn("herd", changes), 0.544, -0.080).extinct()).isEqualTo(0b10);
  }

  @Test
  void weakChaosIsNotACircle() {
    Verdict verdict = regime(builtIn("michaelis-menten", "r1=3.1"), Regime.CHAOTIC);
    assertThat(verdict.lyapunov()[0]).isCloseTo(0.0116, within(0.003));
  }

  @Test
  void theEndsOfACircleAreOnePoint() {
    cycle(builtIn("circle", "w=0 k=0.5 initial.x=0.9"), 1, log(0.5));
  }

  @Test
  void anUndefinedPointIsAnEscape() {
    regime(builtIn("holling-iv", "initial.x=0"), Regime.DIVERGED);
    regime(builtIn("michaelis-menten", "m2=0 E=0"), Regime.DIVERGED);
    regime(map("x=2", "", "sqrt(x) - 1"), Regime.DIVERGED);
    regime(map("x=2", "", "if(log(x - 3) < 0, 1, 2)"), Regime.DIVERGED);
  }

  /** The resident has long been on its 2-cycle when the invader first matters. */
  @Test
  void anInvaderThatWakesLateIsFollowedToItsCapacity() {
    for (double a : new double[] {0.002, 0.003, 0.004}) {
      Scenario invasion =
          populations("x=0.3 y=1e-60", "a=" + a, "3.2*x*(1 - x)", "y*exp(a*(1 - y))");
      assertThat(Expect.cycle(invasion, 2, Math.log(1 - a)).mean()[1]).isCloseTo(1, within(1e-9));
    }
  }
}
