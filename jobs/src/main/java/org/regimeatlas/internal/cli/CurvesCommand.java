package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code curves} command. */
@Command(name = "curves", description = "Bifurcation curves and codimension-2 points in the plane of both axes.")
final class CurvesCommand extends AtlasCommand {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutOption output = new OutOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
