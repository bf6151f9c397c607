package org.regimeatlas.internal.report;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.figure.Palette;
import org.regimeatlas.internal.model.Interval;
import org.regimeatlas.internal.output.Json;

/**
 * One way to colour the map, as a table. The page has no rule of its own for a cell's colour.
 *
 * @param id the layer's name in the page's address
 * @param title the text of its button
 * @param caption the heading of its legend
 * @param columns the discrete columns that decide a cell's colour; only the first may be a count
 * @param colours from those columns' values, as text and with "" for null, to 0xRRGGBB
 * @param scale colours the cells that have a value in its column, in place of the table
 */
public record Layer(
    String id,
    String title,
    String caption,
    List<String> columns,
    Map<List<String>, Integer> colours,
    List<Key> keys,
    @Nullable Scale scale) {

  /**
   * An entry of the legend.
   *
   * @param share of the computed cells, or NaN
   */
  public record Key(String label, int rgb, double share) {}

  /**
   * A colour bar for a column of numbers.
   *
   * @param colours from a share of the range to 0xRRGGBB
   */
  public record Scale(String column, Interval range, DoubleToIntFunction colours) {
    /** Odd, so that the middle of the range has a colour of its own. */
    private static final int LEVELS = 241;

    private Json json() {
      List<String> table =
          IntStream.range(0, LEVELS)
              .mapToObj(level -> Palette.css(colours.applyAsInt(level / (LEVELS - 1.0))))
              .toList();
      return Json.object()
          .put("column", column)
          .put("low", range.low())
          .put("high", range.high())
          .put("colours", table);
    }
  }

  Json json() {
    List<List<Object>> table =
        colours.entrySet().stream()
            .map(row -> List.of(row.getKey(), Palette.css(row.getValue())))
            .toList();
    return Json.object()
        .put("id", id)
        .put("title", title)
        .put("caption", caption)
        .put("columns", columns)
        .put("colours", table)
        .put("keys", keys.stream().map(Layer::json).toList())
        .put("scale", scale == null ? null : scale.json());
  }

  private static Json json(Key key) {
    return Json.object()
        .put("label", key.label())
        .put("colour", Palette.css(key.rgb()))
        .put("share", key.share());
  }
}
