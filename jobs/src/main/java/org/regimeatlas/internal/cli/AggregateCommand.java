package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code aggregate} command. */
@Command(name = "aggregate", description = "Write the summary, pictures and report of a swept folder.")
final class AggregateCommand extends AtlasCommand {
  @Mixin SparkOptions spark = new SparkOptions();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
