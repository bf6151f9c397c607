package org.regimeatlas.internal.grid;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.codegen.KernelChoice;
import org.regimeatlas.internal.codegen.VectorSupport;
import org.regimeatlas.internal.column.AttractorsColumn.StartsOutcome;
import org.regimeatlas.internal.column.BasinColumn.BasinNumber;
import org.regimeatlas.internal.column.Column;
import org.regimeatlas.internal.column.Columns;
import org.regimeatlas.internal.column.EquilibriumColumns;
import org.regimeatlas.internal.column.EquilibriumColumns.Equilibria;
import org.regimeatlas.internal.equilibrium.FeedbackTarget;
import org.regimeatlas.internal.model.Control;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.model.Scenario;
import org.regimeatlas.internal.orbit.Classifier;
import org.regimeatlas.internal.orbit.Verdict;

/**
 * Computes rectangles of a plane's cells. Cheap to make, because compiled code is shared across the
 * JVM; not thread-safe.
 */
public final class TileComputer {
  private final Plane plane;
  private final Model model;
  private final Columns columns;
  private final VectorSupport support;
  private final CellSettings given;
  private final CellSettings anywhere;
  private final CellOrbits orbits;

  // Choosing these may take some searches, so it waits until they are needed.
  private @Nullable RootSource roots;
  private @Nullable RootSource freeRoots;

  private @Nullable Cells lastInPlace;

  TileComputer(Plane plane, VectorSupport support) {
    this.plane = plane;
    this.support = support;
    model = plane.scenario().model();
    columns = plane.columns();
    given = new PlaneSettings(plane);
    anywhere = plane.scenario().findsTarget() ? searchingTarget() : given;
    orbits = new CellOrbits(plane, support.width(), anywhere);
  }

  /** Throws IllegalStateException if vector code is demanded and this JVM cannot run it. */
  public static TileComputer of(Plane plane, KernelChoice choice) {
    VectorSupport support = VectorSupport.of(choice);
    if (choice == KernelChoice.AUTO
        && support.width() > 1
        && Classifier.isTooLargeForVectors(plane.scenario().model())) {
      support = VectorSupport.scalar("the model is too large for vector code to pay");
    }
    return new TileComputer(plane, support);
  }

  /** {@code vector} or {@code scalar}. */
  public String kernel() {
    return support.label();
  }

  /** Why scalar code runs although the choice was left open. */
  public Optional<String> fallbackReason() {
    return support.fallbackReason();
  }

  /** Computes every column of a rectangle. A cell's values do not depend on the rectangle. */
  public Cells compute(int firstX, int firstY, int width, int height) {
    return compute(columns, firstX, firstY, width, height);
  }

  /** Computes some of the plane's columns, and no result that they do not read. */
  public Cells compute(Columns wanted, int firstX, int firstY, int width, int height) {
    return fill(new Cells(wanted, firstX, firstY, width, height));
  }

  /** Computes every column of a rectangle into memory that the next such call uses again. */
  public Cells computeInPlace(int firstX, int firstY, int width, int height) {
    lastInPlace =
        lastInPlace == null
            ? new Cells(columns, firstX, firstY, width, height)
            : lastInPlace.recycled(firstX, firstY, width, height);
    return fill(lastInPlace);
  }

  private Cells fill(Cells cells) {
    Columns wanted = cells.columns();
    if (wanted.all().stream().allMatch(Column::isPosition)) {
      return cells;
    }
    CellSettings inside = plane.scenario().findsTarget() ? withTargets(cells) : given;
    if (wanted.needs(Equilibria.class) && !model.forcing().isEndless()) {
      roots = Objects.requireNonNullElseGet(roots, () -> RootSource.of(plane, anywhere));
      StabilityMap.fill(plane, roots, support.width(), anywhere, inside, cells);
    }
    CellEnsembles.fill(plane, support.width(), cells, inside);
    if (!model.forcing().isAperiodic()
        && Stream.of(Verdict.class, BasinNumber.class, StartsOutcome.class)
            .anyMatch(wanted::needs)) {
      orbits.fill(cells, inside);
    }
    return cells;
  }

  private CellSettings searchingTarget() {
    FeedbackTarget target = new FeedbackTarget(plane.scenario());
    return (x, y) -> {
      double[] settings = given.at(x, y);
      target.fill(settings);
      return settings;
    };
  }

  /** A feedback's targets are the stability map of the model without it. */
  private CellSettings withTargets(Cells cells) {
    Scenario scenario = plane.scenario();
    int n = model.dimension();
    String[] ids =
        model.state().stream().map(EquilibriumColumns::coordinate).toArray(String[]::new);
    Cells free =
        new Cells(columns.only(ids), cells.firstX, cells.firstY, cells.width, cells.height);
    freeRoots = Objects.requireNonNullElseGet(freeRoots, () -> RootSource.ofTargets(plane, given));
    StabilityMap.fill(plane, freeRoots, support.width(), given, given, free);
    double[][] targets = Stream.of(ids).map(free::values).toArray(double[][]::new);
    int first = scenario.indexOf(Control.TARGET + model.state().get(0));
    return (x, y) -> {
      double[] settings = given.at(x, y);
      for (int i = 0; i < n; i++) {
        settings[first + i] = targets[i][free.index(x, y)];
      }
      return settings;
    };
  }
}
