package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code scan} command. */
@Command(
    name = "scan",
    description = "Bifurcation diagram, exponents and located bifurcations along axes.x.")
final class ScanCommand extends AtlasCommand {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutOption output = new OutOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
