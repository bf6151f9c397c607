package org.regimeatlas.internal.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.regimeatlas.internal.model.TestModels.map;
import static org.regimeatlas.internal.model.TestModels.populations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.regimeatlas.internal.model.Scenario;
import org.regimeatlas.internal.orbit.ScoutBatch.ScoutEnd;

/** Single precision gives a transient time to end, and must not decide anything else. */
class ScoutTest {
  private static final int LENGTH = 1_920;

  private static Scenario logistic(double r, double x) {
    return populations("x=" + x, "r=" + r, "r*x*(1 - x)");
  }

  private record Scouted(ScoutEnd ending, double state, long steps) {}

  private static Scouted scout(Scenario scenario, int scouts) {
    OrbitKernel kernel = OrbitKernel.of(scenario.model(), Variant.USUAL, 1, false);
    Orbit[] orbits = {new Orbit(kernel, new Verdict(1, 1, 0))};
    Orbit orbit = orbits[0];
    orbit.parameters[0] = scenario.parameters()[0];
    orbit.start[0] = scenario.initial()[0];
    OrbitFactory factory = new OrbitFactory(kernel);
    factory.prepare(orbits, 1);
    factory.start(orbit);
    orbit.kept[kernel.slots.scale] = 1;
    orbit.scouts = scouts;
    List<ScoutEnd> endings = new ArrayList<>();
    new ScoutBatch(kernel, LENGTH).run(orbits, 1, (same, ending) -> endings.add(ending));
    return new Scouted(endings.get(0), orbit.round.end(0), orbit.steps);
  }

  /** The verdicts from many nearby starts. */
  private static List<Verdict> verdicts(int count, DoubleFunction<Scenario> start) {
    List<Scenario> starts = IntStream.range(0, count).mapToObj(k -> start.apply(k * 1e-4)).toList();
    return Orbits.classify(starts, Budget.STANDARD);
  }

  @Test
  void aScoutStaysOnAChaoticAttractorAndNoticesACycle() {
    Scouted chaos = scout(logistic(3.9, 0.3), 3);
    assertThat(chaos.ending()).isEqualTo(ScoutEnd.MOVING);
    assertThat(chaos.steps()).isEqualTo(3 * LENGTH);
    assertThat(chaos.state()).isBetween(3.9 * 0.975 * 0.025 - 1e-5, 0.975 + 1e-6);
    Scouted cycle = scout(logistic(2.5, 0.3), 1);
    assertThat(cycle.ending()).isEqualTo(ScoutEnd.REPEATING);
    assertThat(cycle.state()).isCloseTo(0.6, within(1e-6));
  }

  @Test
  void anEscapeOrAnUnderflowLeavesTheOrbitWhereItWas() {
    assertThat(scout(logistic(4.1, 0.3), 2)).isEqualTo(new Scouted(ScoutEnd.FAILED, 0.3, 0));
    assertThat(scout(logistic(0.5, 0.3), 2)).isEqualTo(new Scouted(ScoutEnd.FAILED, 0.3, 0));
  }

  /**
   * Just past a crisis of the Hénon map, where lifetimes are about as long as the time that chaos
   * is given. Those that a plain loop sees end within that time must mostly be found too.
   */
  @Test
  void transientsEndAsOftenAsInAPlainLoop() {
    double a = 1.4271;
    int count = 400;
    List<Verdict> verdicts =
        verdicts(count, shift -> map("x=" + shift + " y=0", "a=" + a, "1 - a*x^2 + y", "0.3*x"));
    long given =
        (long)
            verdicts.stream()
                .filter(verdict -> verdict.regime() == Regime.CHAOTIC)
                .mapToLong(Verdict::steps)
                .average()
                .orElseThrow();
    int escapes = 0;
    for (int k = 0; k < count; k++) {
      double x = k * 1e-4;
      double y = 0;
      for (int step = 0; step < given && Math.abs(x) < 10; step++) {
        double next = 1 - a * x * x + y;
        y = 0.3 * x;
        x = next;
      }
      escapes += Math.abs(x) < 10 ? 0 : 1;
    }
    long found = verdicts.stream().filter(verdict -> verdict.regime() == Regime.DIVERGED).count();
    assertThat(escapes).isBetween(count / 4, 9 * count / 10);
    // Four standard deviations of the difference of two such counts.
    assertThat((double) found).isCloseTo(escapes, within(4 * Math.sqrt(count / 2.0)));
  }

  /** The diagonal attracts on average, but noise of 1e-7 drives a third of the orbits off it. */
  @Test
  void synchronisedChaosWithARiddledBasinIsNotShakenOff() {
    List<Verdict> verdicts =
        verdicts(
            60,
            shift ->
                populations(
                    "x=" + (0.3 + shift) + " y=" + (0.3 + shift + 1e-12),
                    "r=3.74516129 e=0.14096774",
                    "(1 - e)*r*x*(1 - x) + e*r*y*(1 - y)",
                    "(1 - e)*r*y*(1 - y) + e*r*x*(1 - x)"));
    assertThat(verdicts)
        .filteredOn(verdict -> verdict.regime() != Regime.CHAOTIC)
        .hasSizeLessThan(4);
  }

  @Test
  void aConservedTotalKeepsItsDigitsInChaos() {
    Scenario closed =
        populations(
            "x=0.3 y=0.4 z=0.2", "", "3.9*x*(1 - x)", "0.5*y + 0.3*x*z", "z + 0.5*y - 0.3*x*z");
    double[] point = Expect.regime(closed, Regime.CHAOTIC).point();
    assertThat(point[1] + point[2]).isCloseTo(0.6, within(1e-11));
  }
}
