package org.regimeatlas.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regimeatlas.internal.grid.Planes.axis;
import static org.regimeatlas.internal.model.TestModels.builtIn;
import static org.regimeatlas.internal.model.TestModels.map;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.regimeatlas.internal.codegen.KernelChoice;
import org.regimeatlas.internal.codegen.VectorSupport;
import org.regimeatlas.internal.model.Axis;
import org.regimeatlas.internal.model.Control;
import org.regimeatlas.internal.model.Scenario;
import org.regimeatlas.internal.orbit.Budget;

/** A cell depends on neither its tile nor the kernel. */
class SameBitsTest {
  static Stream<Plane> planes() {
    Control feedback = new Control.Feedback("y", List.of(-0.2, 0.35), List.of());
    return Stream.of(
        plane(builtIn("michaelis-menten", "q=1"), axis("r1", 2.4, 4.4, 71), axis("E", 0, 6, 9)),
        // At this budget, chaos is followed in single precision too.
        Planes.plane(
            builtIn("herd", "k=0.95"),
            axis("h", 2.9, 3.6, 71),
            axis("eps", 0.4, 0.6, 9),
            Budget.STANDARD),
        plane(builtIn("circle"), axis("w", 0, 1, 71), axis("k", 0, 3, 9)),
        plane(builtIn("allee"), axis("initial.x", 0, 1.2, 71), axis("initial.y", 0, 0.5, 9)),
        plane(
            builtIn("allee").withControl(feedback),
            axis("delta", 2, 5, 71),
            axis("alpha", 0, 0.9, 9)),
        plane(
            map("x=0.1 y=0.1 z=0", "a=1 b=0", "1 - a*abs(x) + y", "b*x", "z/2 + x"),
            axis("a", 0.5, 2, 71),
            axis("b", -0.5, 0.5, 9)));
  }

  private static Plane plane(Scenario scenario, Axis x, Axis y) {
    return new Plane(scenario, x, y, Budget.DRAFT, x.isInitial() ? 0 : 1, 7, true);
  }

  @ParameterizedTest
  @MethodSource("planes")
  void smallScalarTilesEqualOneVectorTile(Plane plane) {
    TileComputer vector = TileComputer.of(plane, KernelChoice.VECTOR);
    assertThat(vector.kernel()).isEqualTo("vector");
    Cells whole = vector.compute(0, 0, plane.x().count(), plane.y().count());
    TileComputer scalar = TileComputer.of(plane, KernelChoice.SCALAR);
    for (int x = 0; x < 71; x += 13) {
      for (int y = 0; y < 9; y += 5) {
        assertSame(scalar.computeInPlace(x, y, Math.min(13, 71 - x), Math.min(5, 9 - y)), whole);
      }
    }
  }

  @Test
  void narrowVectorsEqualScalarCode() {
    Plane plane = ReferenceWindow.HOLLING.plane(Budget.DRAFT);
    Cells narrow =
        new TileComputer(plane, new VectorSupport(2, Optional.empty())).compute(20, 20, 9, 7);
    assertSame(narrow, Planes.whole(plane, KernelChoice.SCALAR));
  }

  private static void assertSame(Cells part, Cells whole) {
    for (int y = part.firstY; y < part.firstY + part.height; y++) {
      for (int x = part.firstX; x < part.firstX + part.width; x++) {
        assertThat(row(part, part.index(x, y)))
            .as("cell %d, %d", x, y)
            .isEqualTo(row(whole, whole.index(x, y)));
      }
    }
  }

  private static List<Double> row(Cells cells, int i) {
    return cells.columns().all().stream().map(column -> cells.values(column)[i]).toList();
  }
}
