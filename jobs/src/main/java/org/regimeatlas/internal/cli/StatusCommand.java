package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;


/** The {@code status} command. */
@Command(name = "status", description = "Show the tiles done and left in a folder.")
final class StatusCommand extends AtlasCommand {


  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
