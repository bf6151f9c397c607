package org.regimeatlas.internal.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** Makes figures of panels: a title and a note on top, and one legend below. */
public final class Charts {
  private Charts() {}

  /** One panel, as wide as a page. An empty title or note takes no room. */
  public static Figure single(String title, String note, Panel panel) {
    return stack(title, note, Figure.WIDTH, 600, List.of(panel));
  }

  /** Panels of equal height, one above another, on the first one's horizontal axis. */
  public static Figure stack(String title, String note, int width, int height, List<Panel> panels) {
    XYPlot plot = panels.size() == 1 ? panels.get(0).plot() : combined(panels);
    plot.setInsets(new RectangleInsets(10, 8, 2, 22));
    JFreeChart chart = new JFreeChart(null, Style.TITLE, plot, false);
    chart.setBackgroundPaint(null);
    chart.setPadding(new RectangleInsets(6, 0, 6, 0));
    chart.setRenderingHints(
        new RenderingHints(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON));
    addHeading(chart, title, Style.TITLE, Style.INK);
    addHeading(chart, note, Style.NOTE, new Color(0x555555));
    addLegend(chart, panels);
    return new Figure(
        width, height, g -> chart.draw(g, new Rectangle2D.Double(0, 0, width, height)));
  }

  /** A title and a note alone, to stand above a grid of figures. */
  public static Figure heading(String title, String note, int width) {
    TextTitle first = heading(title, Style.TITLE, Style.INK);
    TextTitle second = heading(note, Style.NOTE, new Color(0x555555));
    return new Figure(
        width,
        60,
        g -> {
          first.setMaximumLinesToDisplay(1);
          second.setMaximumLinesToDisplay(2);
          first.draw(g, new Rectangle2D.Double(0, 6, width, 22));
          second.draw(g, new Rectangle2D.Double(0, 28, width, 32));
        });
  }

  private static XYPlot combined(List<Panel> panels) {
    CombinedDomainXYPlot plot = new CombinedDomainXYPlot(panels.get(0).horizontal());
    plot.setGap(14);
    panels.forEach(panel -> plot.add(panel.plot()));
    return plot;
  }

  private static void addHeading(JFreeChart chart, String text, Font font, Color colour) {
    if (!text.isBlank()) {
      chart.addSubtitle(heading(text, font, colour));
    }
  }

  private static TextTitle heading(String text, Font font, Color colour) {
    TextTitle heading = new TextTitle(Style.printable(text), font);
    heading.setPaint(colour);
    heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
    heading.setTextAlignment(HorizontalAlignment.LEFT);
    heading.setPadding(2, 12, 2, 12);
    heading.setMaximumLinesToDisplay(3);
    return heading;
  }

  private static void addLegend(JFreeChart chart, List<Panel> panels) {
    Map<String, LegendItem> entries = new LinkedHashMap<>();
    panels.forEach(panel -> panel.legend().forEach(entries::putIfAbsent));
    if (entries.isEmpty()) {
      return;
    }
    LegendItemCollection items = new LegendItemCollection();
    entries.values().forEach(items::add);
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setItemFont(Style.TICK);
    legend.setItemPaint(Style.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    legend.setPosition(RectangleEdge.BOTTOM);
    chart.addSubtitle(legend);
  }
}
