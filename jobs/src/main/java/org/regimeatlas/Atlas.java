package org.regimeatlas;

import org.regimeatlas.internal.cli.Commands;

/** The command line: {@code atlas COMMAND ...}. */
public final class Atlas {
  private Atlas() {}

  /** Exits with 0 when done, 2 when the input is wrong, and 1 for any other failure. */
  public static void main(String[] args) {
    System.exit(Commands.onConsole(args));
  }
}
