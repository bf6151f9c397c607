package org.regimeatlas.internal.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.regimeatlas.internal.basin.AttractorMatch;
import org.regimeatlas.internal.basin.Starts;
import org.regimeatlas.internal.column.AttractorsColumn.StartsOutcome;
import org.regimeatlas.internal.column.BasinColumn.BasinNumber;
import org.regimeatlas.internal.orbit.Classifier;
import org.regimeatlas.internal.orbit.Verdict;

/** Classifies the orbit of each cell from {@code initial}, and those from any further starts. */
final class CellOrbits {
  private final Plane plane;
  private final int width;
  private final AttractorMatch attractors;
  private final BasinCatalogue basins;
  private final double[][] starts;

  /** The settings must serve for any cell of the plane. */
  CellOrbits(Plane plane, int width, CellSettings anywhere) {
    this.plane = plane;
    this.width = width;
    attractors = new AttractorMatch(plane.model());
    basins = new BasinCatalogue(plane, width, anywhere, attractors);
    starts = Starts.of(plane.scenario(), plane.starts(), plane.seed());
  }

  void fill(Cells cells, CellSettings inside) {
    int orbits = cells.columns().needs(StartsOutcome.class) ? starts.length + 1 : 1;
    boolean numbersBasins = cells.columns().needs(BasinNumber.class);
    Recorder<Verdict> verdicts = new Recorder<>(cells, Verdict.class);
    Recorder<BasinNumber> basinNumbers = new Recorder<>(cells, BasinNumber.class);
    Recorder<StartsOutcome> outcomes = new Recorder<>(cells, StartsOutcome.class);
    Map<Integer, Gathering> open = new HashMap<>();
    Classifier classifier =
        new Classifier(
            plane.model(),
            plane.budget(),
            width,
            plane.bounds() || plane.showsBasins() || starts.length > 0,
            (verdict, id) -> {
              int index = (int) (id / orbits);
              if (id % orbits == 0) {
                verdicts.store(verdict, index);
                if (numbersBasins && AttractorMatch.isDecided(verdict)) {
                  int x = cells.firstX + index % cells.width;
                  int y = cells.firstY + index / cells.width;
                  basinNumbers.store(basins.of(x, y, verdict), index);
                }
              }
              if (orbits > 1) {
                Gathering cell = open.computeIfAbsent(index, key -> new Gathering(orbits));
                if (cell.completedBy((int) (id % orbits), verdict)) {
                  outcomes.store(outcome(List.of(cell.verdicts)), index);
                  open.remove(index);
                }
              }
            });
    for (int index = 0; index < cells.size(); index++) {
      double[] settings =
          inside.at(cells.firstX + index % cells.width, cells.firstY + index / cells.width);
      classifier.add((long) index * orbits, settings);
      for (int k = 0; k < orbits - 1; k++) {
        double[] moved = settings.clone();
        System.arraycopy(starts[k], 0, moved, moved.length - starts[k].length, starts[k].length);
        classifier.add((long) index * orbits + k + 1, moved);
      }
    }
    classifier.finish();
  }

  private StartsOutcome outcome(List<Verdict> verdicts) {
    return new StartsOutcome(
        attractors.distinct(verdicts).size(), attractors.shareOfFirst(verdicts));
  }

  /** The verdicts of one cell, kept in the order of their starts however they arrive. */
  private static final class Gathering {
    final Verdict[] verdicts;
    private int count;

    Gathering(int orbits) {
      verdicts = new Verdict[orbits];
    }

    boolean completedBy(int start, Verdict verdict) {
      verdicts[start] = verdict.copy();
      return ++count == verdicts.length;
    }
  }
}
