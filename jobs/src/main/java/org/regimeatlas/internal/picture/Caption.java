package org.regimeatlas.internal.picture;

import java.util.ArrayList;
import java.util.List;
import org.regimeatlas.internal.figure.Style;
import org.regimeatlas.internal.grid.Plane;
import org.regimeatlas.internal.model.Control;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.model.Scenario;
import org.regimeatlas.internal.output.Text;
import org.regimeatlas.internal.study.Study;

/** What stands above a picture: a title, and a note in small type. */
public record Caption(String title, String note) {
  private static final int DIGITS = 6;

  /** The study's title, and the settings that no axis varies. */
  public static Caption of(Study study) {
    Plane plane = study.plane();
    Scenario scenario = plane.scenario();
    Model base = scenario.base();
    List<String> all = scenario.model().parameters();
    String control =
        scenario.control() instanceof Control.Feedback ? "feedback control" : "hybrid control";
    List<String> parts = new ArrayList<>();
    parts.add(settings(plane, "", base.parameters()));
    if (all.size() > base.parameters().size()) {
      List<String> added = all.stream().filter(Caption::isControlSetting).toList();
      parts.add((control + " " + settings(plane, "", added)).strip());
    }
    String start = settings(plane, Scenario.INITIAL, base.state());
    parts.add(start.isEmpty() ? "" : "start " + start);
    parts.add(Text.count(plane.x().count()) + " × " + Text.count(plane.y().count()) + " cells");
    parts.removeIf(String::isEmpty);
    return new Caption(study.title(), String.join("; ", parts));
  }

  private static boolean isControlSetting(String name) {
    return name.equals(Control.RHO) || name.startsWith(Control.GAIN);
  }

  /** No-break spaces keep each setting on one line. */
  private static String settings(Plane plane, String prefix, List<String> names) {
    List<String> varied = List.of(plane.x().name(), plane.y().name());
    return String.join(
        ", ",
        names.stream()
            .filter(name -> !varied.contains(prefix + name))
            .map(name -> Style.symbol(name) + "\u00a0=\u00a0" + value(plane, prefix + name))
            .toList());
  }

  private static String value(Plane plane, String setting) {
    return Text.number(plane.scenario().get(setting), DIGITS).replace('-', '−');
  }
}
