package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code papers} command. */
@Command(name = "papers", description = "Draw the figures of the four papers.")
final class PapersCommand extends AtlasCommand {
  @Mixin OutOption output = new OutOption();

  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
