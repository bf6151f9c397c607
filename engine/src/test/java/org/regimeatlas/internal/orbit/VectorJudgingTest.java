package org.regimeatlas.internal.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regimeatlas.internal.model.TestModels.populations;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.regimeatlas.internal.codegen.KernelChoice;
import org.regimeatlas.internal.codegen.TieredRoutine;
import org.regimeatlas.internal.codegen.VectorSupport;
import org.regimeatlas.internal.model.Scenario;

/** The routines that only a large sweep runs as vector code give the bits of the scalar ones. */
class VectorJudgingTest {
  private static final Scenario PREDATION =
      populations("x=0.3 y=0.2", "a=2 b=2.5", "a*x*(1 - x) - x*y", "b*x*y");

  private final Set<Regime> regimes = new TreeSet<>();

  @Test
  void verdictsAreTheSameOnceEveryRoutineIsVectorised() {
    int width = VectorSupport.of(KernelChoice.VECTOR).width();
    OrbitKernel.of(PREDATION.model(), Variant.USUAL, width, true)
        .tiered()
        .forEach(routine -> routine.forLanes(TieredRoutine.WORTH_VECTORS));
    assertThat(verdicts(width)).isEqualTo(verdicts(1));
    assertThat(regimes)
        .contains(
            Regime.FIXED_POINT,
            Regime.PERIODIC,
            Regime.QUASIPERIODIC,
            Regime.CHAOTIC,
            Regime.DIVERGED);
  }

  private Map<Long, String> verdicts(int width) {
    Map<Long, String> all = new TreeMap<>();
    Classifier classifier =
        new Classifier(
            PREDATION.model(),
            Budget.DRAFT,
            width,
            true,
            (verdict, id) -> all.put(id, text(verdict)));
    for (int id = 0; id < 900; id++) {
      int row = id / 30;
      classifier.add(id, new double[] {0.8 + 0.12 * (id % 30), 0.5 + 0.13 * row, 0.3, 0.2});
    }
    classifier.finish();
    return all;
  }

  private String text(Verdict v) {
    regimes.add(v.regime());
    double[][] arrays = {v.lyapunov(), v.mean(), v.min(), v.max(), v.point()};
    return List.of(v.regime(), v.period(), v.steps(), v.extinct(), v.wentNegative(), v.rotation())
        + Arrays.deepToString(arrays)
        + v.doubt();
  }
}
