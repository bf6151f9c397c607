package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code harvest} command. */
@Command(name = "harvest", description = "Find the bioeconomic equilibrium and the optimal effort.")
final class HarvestCommand extends AtlasCommand {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutOption output = new OutOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
