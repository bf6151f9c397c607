package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code run} command. */
@Command(name = "run", description = "Sweep a two-axis study, then aggregate it.")
final class RunCommand extends AtlasCommand {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutOption output = new OutOption();
  @Mixin SparkOptions spark = new SparkOptions();
  @Mixin KernelOption kernel = new KernelOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
