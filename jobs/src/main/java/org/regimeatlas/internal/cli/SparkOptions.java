package org.regimeatlas.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that spark-submit also has. */
final class SparkOptions {
  /** Null unless given, so that the master that spark-submit was given can stand. */
  @Option(
      names = "--master",
      order = 30,
      paramLabel = "URL",
      description = "The Spark master. Default: local[*], bound to loopback.")
  @Nullable String master;

  @Option(
      names = "--conf",
      order = 31,
      paramLabel = "KEY=VALUE",
      description = "A Spark setting. Repeatable.")
  Map<String, String> conf = new LinkedHashMap<>();
}
