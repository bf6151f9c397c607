package org.regimeatlas.internal.grid;

import static org.regimeatlas.internal.grid.Planes.axis;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.regimeatlas.internal.model.Axis;
import org.regimeatlas.internal.model.TestModels;
import org.regimeatlas.internal.orbit.Budget;

/** The windows whose true verdicts are in the resource folder {@code verdicts}. */
enum ReferenceWindow {
  HERD("herd", "", "h-eps", axis("h", 2.2, 4.2, 40), axis("eps", 0.34, 0.7, 40)),
  ALLEE("allee", "", "delta-alpha", axis("delta", 3.6, 5.3, 40), axis("alpha", 0.01, 0.33, 40)),
  HOLLING("holling-iv", "", "c-d", axis("c", 0.1, 0.7, 40), axis("d", 0.085, 0.16, 40)),
  MICHAELIS("michaelis-menten", "q=1", "r1-E", axis("r1", 2.4, 4.4, 40), axis("E", 0, 6, 40));

  /** The period is 0 and the exponent NaN where there is none. */
  record Truth(int x, int y, String regime, int period, double exponent) {}

  private final String model;
  private final String changes;
  private final String name;
  private final Axis x;
  private final Axis y;

  ReferenceWindow(String model, String changes, String name, Axis x, Axis y) {
    this.model = model;
    this.changes = changes;
    this.name = name;
    this.x = x;
    this.y = y;
  }

  Plane plane(Budget budget) {
    return Planes.plane(TestModels.builtIn(model, changes), x, y, budget);
  }

  List<Truth> truths() {
    try (InputStream in =
        getClass().getResourceAsStream("/verdicts/" + model + "-" + name + ".csv")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> truth(line.split(",", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Truth truth(String[] fields) {
    return new Truth(
        Integer.parseInt(fields[0]),
        Integer.parseInt(fields[1]),
        fields[2],
        fields[3].isEmpty() ? 0 : Integer.parseInt(fields[3]),
        fields[4].isEmpty() ? Double.NaN : Double.parseDouble(fields[4]));
  }
}
