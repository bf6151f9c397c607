package org.regimeatlas.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.regimeatlas.internal.study.Study;
import org.regimeatlas.internal.study.StudyReader;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study file and the changes to it. */
final class StudyOptions {
  @Parameters(index = "0", paramLabel = "STUDY", description = "The study file (HOCON or JSON).")
  String file = "";

  @Option(
      names = "--set",
      order = 10,
      paramLabel = "KEY=VALUE",
      description = "Override a study key, as in --set axes.x.count=256. Repeatable.")
  List<String> overrides = new ArrayList<>();

  Study read() {
    return StudyReader.read(file, overrides);
  }

  /** Where a sweep goes without {@code --out}: out/ and the file's name without its extension. */
  String defaultOut() {
    String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    int dot = name.lastIndexOf('.');
    return "out/" + (dot > 0 ? name.substring(0, dot) : name);
  }
}
