package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code control} command. */
@Command(name = "control", description = "Find the control settings that stabilise the fixed point.")
final class ControlCommand extends AtlasCommand {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutOption output = new OutOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
