package org.regimeatlas.internal.report;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.regimeatlas.internal.curve.SpecialType;
import org.regimeatlas.internal.equilibrium.Instability;
import org.regimeatlas.internal.equilibrium.Stability;
import org.regimeatlas.internal.figure.Palette;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.orbit.Regime;
import org.regimeatlas.internal.output.Json;

/** The figures' {@link Palette} as tables, from which the page colours the cells. */
final class PaletteData {
  /** Odd, so that a diverging ramp has its middle. */
  private static final int RAMP = 255;

  private static final int CATEGORIES = 15;

  private PaletteData() {}

  static Json json() {
    Json regimes = Json.object();
    for (Regime regime : Regime.values()) {
      regimes.put(regime.label(), Palette.css(Palette.regime(regime)));
    }
    Json stabilities = Json.object();
    for (Stability stability : Stability.values()) {
      Json ways = Json.object().put("none", Palette.css(Palette.stability(stability, null)));
      for (Instability way : Instability.values()) {
        ways.put(way.label(), Palette.css(Palette.stability(stability, way)));
      }
      stabilities.put(stability.label(), ways);
    }
    Json marks = Json.object();
    for (SpecialType type : SpecialType.values()) {
      marks.put(type.label(), type.abbreviation());
    }
    return Json.object()
        .put("marks", marks)
        .put(
            "curveColours",
            Json.object()
                .put("fold", "#111")
                .put("flip", "#111")
                .put("transcritical", "#111")
                .put("neimark-sacker", "#111"))
        .put("regimes", regimes)
        .put("stabilities", stabilities)
        .put("periods", table(Palette.LAST_COLOURED_PERIOD + 1, i -> Palette.period(i + 1)))
        .put("extinct", table(1 << Model.MAX_DIMENSION, Palette::extinct))
        .put("wentNegative", Palette.css(Palette.WENT_NEGATIVE))
        .put("categories", table(CATEGORIES, Palette::category))
        .put("diverging", table(RAMP, i -> Palette.diverging(i / (RAMP - 1.0))))
        .put("sequential", table(RAMP, i -> Palette.sequential(i / (RAMP - 1.0))))
        .put("missing", Palette.css(Palette.MISSING))
        .put("orbit", Palette.css(Palette.BLUE));
  }

  private static List<String> table(int size, IntUnaryOperator colour) {
    return IntStream.range(0, size).map(colour).mapToObj(Palette::css).toList();
  }
}
