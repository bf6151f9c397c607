package org.regimeatlas.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.regimeatlas.internal.codegen.KernelChoice;
import org.regimeatlas.internal.column.Columns;
import org.regimeatlas.internal.orbit.Budget;
import org.regimeatlas.internal.orbit.Doubt;
import org.regimeatlas.internal.orbit.Regime;

/** Scalar code gives the same bits, and is done with so few cells before vector code is warm. */
class ReferenceVerdictsTest {
  private static final Set<ReferenceWindow> ALL = EnumSet.allOf(ReferenceWindow.class);
  private static final Set<String> SCORED =
      Set.of("regime", "period", "doubt", "lyapunov_1", "lyapunov_error");

  @Test
  void draftMissesAtMostOneInFifty() {
    Score score = score("draft", Budget.DRAFT, ALL, KernelChoice.SCALAR);
    assertThat(score.misses).hasSizeLessThanOrEqualTo(score.cells / 50);
  }

  @Test
  void standardIsSeldomWrongAndHardlyEverSureOfIt() {
    Score score = score("standard", Budget.STANDARD, ALL, KernelChoice.SCALAR);
    assertThat(score.cells).isEqualTo(14_183);
    assertAccurate(score, 0.0015);
    assertThat(score.unmarkedMisses).isLessThanOrEqualTo((int) (0.0006 * score.cells));
    assertThat(score.marked).isLessThanOrEqualTo(score.cells / 20);
  }

  @Test
  void fineMissesAtMostOneInAThousandOfThePapersCells() {
    Set<ReferenceWindow> papers = EnumSet.range(ReferenceWindow.HERD, ReferenceWindow.MICHAELIS);
    assertAccurate(score("fine", Budget.FINE, papers, KernelChoice.AUTO), 0.001);
  }

  @Test
  void chaosThatEndsOnASinkIsFollowedThereOrDoubted() {
    ReferenceWindow fear = ReferenceWindow.FEAR;
    Cells cells = verdicts(fear, Budget.STANDARD, KernelChoice.SCALAR);
    List<Integer> sinks =
        fear.truths().stream()
            .filter(truth -> truth.period() == 1)
            .map(truth -> cells.index(truth.x(), truth.y()))
            .toList();
    // In this cell a brief transient ends on the sink or on weak chaos, as rounding has it.
    int bistable = cells.index(15, 13);
    assertThat(sinks)
        .filteredOn(index -> Planes.regime(cells, index) == Regime.CHAOTIC)
        .hasSizeLessThan(12)
        .allMatch(
            index ->
                cells.values("doubt")[index]
                    == (index == bistable ? Doubt.ROUNDING : Doubt.TRANSIENT).ordinal());
  }

  @Test
  void theCirclesOfAPiecewiseMapAreRecognised() {
    assertThat(
            score("standard", Budget.STANDARD, Set.of(ReferenceWindow.BORDER), KernelChoice.SCALAR)
                .misses)
        .isEmpty();
  }

  private static Cells verdicts(ReferenceWindow window, Budget budget, KernelChoice kernel) {
    Plane plane = window.plane(budget);
    Columns columns = plane.columns().only(column -> SCORED.contains(column.id()));
    return TileComputer.of(plane, kernel)
        .compute(columns, 0, 0, plane.x().count(), plane.y().count());
  }

  private static void assertAccurate(Score score, double missRate) {
    assertThat(score.misses).hasSizeLessThanOrEqualTo((int) (missRate * score.cells));
    assertThat((double) score.regularClose / score.regular).isGreaterThanOrEqualTo(0.99);
    assertThat((double) score.chaoticClose / score.chaotic).isGreaterThanOrEqualTo(0.99);
    assertThat((double) score.chaoticWithinError / score.chaotic).isGreaterThanOrEqualTo(0.9);
  }

  private static Score score(
      String name, Budget budget, Set<ReferenceWindow> windows, KernelChoice kernel) {
    Score score = new Score();
    for (ReferenceWindow window : windows) {
      Cells cells = verdicts(window, budget, kernel);
      Score own = new Score();
      own.add(window.file, cells, window.truths());
      System.out.println(name + ", " + window.file + ": " + own);
      score.add(window.file, cells, window.truths());
    }
    System.out.println(name + ": " + score);
    return score;
  }
}
