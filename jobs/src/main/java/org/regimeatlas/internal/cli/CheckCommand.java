package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code check} command. */
@Command(name = "check", description = "Validate a study; print it resolved, with its size and estimated cost.")
final class CheckCommand extends AtlasCommand {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin KernelOption kernel = new KernelOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
