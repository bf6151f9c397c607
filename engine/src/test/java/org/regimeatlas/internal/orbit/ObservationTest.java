package org.regimeatlas.internal.orbit;

import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimeatlas.internal.model.TestModels.builtIn;
import static org.regimeatlas.internal.model.TestModels.map;
import static org.regimeatlas.internal.model.TestModels.populations;
import static org.regimeatlas.internal.model.TestModels.with;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.regimeatlas.internal.expression.Parser;
import org.regimeatlas.internal.model.Control;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.model.Scenario;

class ObservationTest {
  private static Verdict observe(Scenario scenario, String... expressions) {
    List<Model.Definition> quantities =
        Arrays.stream(expressions).map(e -> new Model.Definition(e, Parser.parse(e))).toList();
    Model model = scenario.model().observing(quantities);
    return Orbits.classify(
        Scenario.of(model, new Control.None(), scenario.parameters(), scenario.initial()),
        Budget.STANDARD);
  }

  @Test
  void theYieldOfAHarvestedRickerMapIsTheSameOnEveryAttractor() {
    Scenario ricker = populations("x=0.3", "r=1 q=0.5 E=0.6", "x*exp(r*(1 - x) - q*E)");
    for (double r : new double[] {1.5, 2.6, 2.9, 3.3, 3.8}) {
      Verdict verdict = observe(ricker.with("r", r), "q*E*x");
      double error = verdict.period() > 0 ? 1e-13 : 1e-4;
      assertThat(verdict.observed(0).mean()).isCloseTo(0.3 * (1 - 0.3 / r), within(error));
    }
  }

  @Test
  void aQuantityOfAnySizeLeavesChaosAsItIs() {
    Scenario herd = builtIn("herd", "h=3.3 eps=0.5");
    Verdict plain = Expect.regime(herd, Regime.CHAOTIC);
    Verdict observed = observe(herd, "exp(-300*a)*u");
    assertThat(observed.lyapunov()).isEqualTo(plain.lyapunov());
    assertThat(observed.point()).isEqualTo(plain.point());
  }

  @Test
  void theFullLogisticMapHasTheMomentsOfTheArcsineLaw() {
    Moments x = observe(builtIn("logistic", "r=4"), "x").observed(0);
    assertThat(x.mean()).isCloseTo(0.5, within(0.01));
    assertThat(x.sd()).isCloseTo(sqrt(1.0 / 8), within(0.005));
    assertThat(x.min()).isBetween(0.0, 1e-4);
    assertThat(x.max()).isBetween(1 - 1e-4, 1.0);
  }

  @Test
  void aCycleIsExactAndAFixedPointHasNoSpread() {
    double r = 3.2;
    double half = sqrt((r - 3) * (r + 1)) / (2 * r);
    double middle = (r + 1) / (2 * r);
    Moments shifted = observe(builtIn("logistic", "r=3.2"), "1e6 + x").observed(0);
    assertThat(shifted.mean()).isCloseTo(1e6 + middle, within(1e-9));
    assertThat(shifted.sd()).isCloseTo(half, within(1e-9));
    assertThat(shifted.min()).isCloseTo(1e6 + middle - half, within(1e-9));
    assertThat(shifted.max()).isCloseTo(1e6 + middle + half, within(1e-9));
    Moments square = observe(builtIn("logistic", "r=2.5"), "x^2").observed(0);
    assertThat(square.mean()).isCloseTo(0.36, within(1e-14));
    assertThat(square.sd()).isZero();
  }

  @Test
  void aRotationSpreadsItsPointsEvenly() {
    Scenario rotation = map("x=0.1", "w=0.6180339887498949", "mod(x + w, 1)");
    Moments wave = observe(rotation, "sin(2*pi*x)").observed(0);
    // A sum of sines along this orbit stays near 1, and a round has about a thousand steps.
    assertThat(wave.mean()).isCloseTo(0, within(2e-3));
    assertThat(wave.sd()).isCloseTo(sqrt(0.5), within(2e-3));
  }

  @Test
  void anExtinctPopulationCountsAsZero() {
    Scenario doomed =
        populations("x=0.3 y=0.5", "r=1", "x*exp(r*(1 - x) - y)", "y*exp(0.1*x - 0.5)");
    for (double r : new double[] {1.5, 2.3, 3}) {
      Verdict verdict = observe(doomed.with("r", r), "x*y", "x/y", "log(y)", "x + y");
      assertThat(verdict.extinct()).isEqualTo(2);
      assertThat(verdict.observed(0).mean()).isZero();
      assertThat(verdict.observed(0).max()).isZero();
      assertThat(verdict.observed(1).mean()).isNaN();
      assertThat(verdict.observed(2).mean()).isNaN();
      assertThat(verdict.observed(3).mean()).isCloseTo(1, within(0.001));
    }
  }

  @Test
  void anUndefinedQuantityHasNoMomentsAndChangesNoVerdict() {
    for (String point : List.of("a=0.2", "a=1", "a=1.4", "a=3")) {
      Scenario henon = with(builtIn("henon"), point);
      Verdict plain = Orbits.classify(henon, Budget.STANDARD);
      Verdict observed = observe(henon, "sqrt(-1 - x^2)", "a*x^2");
      assertThat(observed)
          .usingRecursiveComparison()
          .ignoringFields("observed")
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(plain);
      Moments root = observed.observed(0);
      assertThat(new double[] {root.mean(), root.sd(), root.min(), root.max()})
          .containsOnly(Double.NaN);
    }
  }
}
