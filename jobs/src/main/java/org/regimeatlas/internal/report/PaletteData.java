package org.regimeatlas.internal.report;

import org.regimeatlas.internal.bifurcation.BifurcationType;
import org.regimeatlas.internal.curve.SpecialType;
import org.regimeatlas.internal.curves.CurveOverlay;
import org.regimeatlas.internal.figure.Palette;
import org.regimeatlas.internal.orbit.Regime;
import org.regimeatlas.internal.output.Json;

/** The figures' colours and marks for all but the cells, which each {@link Layer} colours. */
final class PaletteData {
  private PaletteData() {}

  static Json json() {
    Json regimes = Json.object();
    for (Regime regime : Regime.values()) {
      regimes.put(regime.label(), Palette.css(Palette.regime(regime)));
    }
    Json curves = Json.object();
    for (BifurcationType type : BifurcationType.values()) {
      curves.put(type.label(), Palette.css(CurveOverlay.colour(type)));
    }
    Json marks = Json.object();
    for (SpecialType type : SpecialType.values()) {
      marks.put(type.label(), type.abbreviation());
    }
    return Json.object()
        .put("regimes", regimes)
        .put("curveColours", curves)
        .put("marks", marks)
        .put("missing", Palette.css(Palette.MISSING))
        .put("orbit", Palette.css(Palette.BLUE));
  }
}
