package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code inspect} command. */
@Command(
    name = "inspect",
    description = "Fixed points, multipliers and the orbit's verdict at one parameter point.")
final class InspectCommand extends AtlasCommand {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutOption output = new OutOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
