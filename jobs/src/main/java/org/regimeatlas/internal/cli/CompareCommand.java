package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code compare} command. */
@Command(name = "compare", description = "Map where the regime differs between two atlases on one grid.")
final class CompareCommand extends AtlasCommand {
  @Mixin OutOption output = new OutOption();
  @Mixin SparkOptions spark = new SparkOptions();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
