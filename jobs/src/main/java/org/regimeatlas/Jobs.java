package org.regimeatlas;

import java.util.stream.Stream;
import org.regimeatlas.internal.cli.Commands;

/** What the main classes for {@code spark-submit} share. */
final class Jobs {
  private Jobs() {}

  static void run(String command, String[] args) {
    int status =
        Commands.onConsole(
            Stream.concat(Stream.of(command), Stream.of(args)).toArray(String[]::new));
    // In cluster mode YARN takes any exit, even with status 0, for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }
}
