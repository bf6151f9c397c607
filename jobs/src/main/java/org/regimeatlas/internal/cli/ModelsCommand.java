package org.regimeatlas.internal.cli;

import picocli.CommandLine.Command;


/** The {@code models} command. */
@Command(name = "models", description = "List the built-in models with their equations, defaults and citations.")
final class ModelsCommand extends AtlasCommand {


  @Override
  void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
