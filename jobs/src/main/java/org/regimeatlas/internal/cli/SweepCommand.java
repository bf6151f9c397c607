package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code sweep} command. */
@Command(name = "sweep", description = "Compute a study's cells and write Parquet; resumes where it stopped.")
final class SweepCommand extends AtlasCommand {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutOption output = new OutOption();
  @Mixin SparkOptions spark = new SparkOptions();
  @Mixin KernelOption kernel = new KernelOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
