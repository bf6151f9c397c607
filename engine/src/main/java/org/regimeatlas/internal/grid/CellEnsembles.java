package org.regimeatlas.internal.grid;

import org.regimeatlas.internal.ensemble.EnsembleRunner;
import org.regimeatlas.internal.ensemble.ExtinctionRisk;
import org.regimeatlas.internal.orbit.Budget;
import org.regimeatlas.internal.orbit.Verdict;

/** Runs the replicates of each cell: for its risk of extinction and, under noise, its verdict. */
final class CellEnsembles {
  private CellEnsembles() {}

  static void fill(Plane plane, int width, Cells cells, CellSettings inside) {
    boolean judges = plane.model().forcing().isAperiodic() && cells.columns().needs(Verdict.class);
    if (!judges && !cells.columns().needs(ExtinctionRisk.class)) {
      return;
    }
    Recorder<Verdict> verdicts = new Recorder<>(cells, Verdict.class);
    Recorder<ExtinctionRisk> risks = new Recorder<>(cells, ExtinctionRisk.class);
    Budget budget = judges ? plane.budget() : EnsembleRunner.forRiskAlone(plane.budget());
    EnsembleRunner runner =
        new EnsembleRunner(
            plane.model(),
            plane.ensemble(),
            budget,
            width,
            plane.bounds(),
            (result, index) -> {
              risks.store(result.risk(), (int) index);
              if (judges) {
                verdicts.store(result.verdict(), (int) index);
              }
            });
    for (int index = 0; index < cells.size(); index++) {
      int x = cells.firstX + index % cells.width;
      int y = cells.firstY + index / cells.width;
      runner.add(index, inside.at(x, y), x, y);
    }
    runner.finish();
  }
}
