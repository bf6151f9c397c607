package org.regimeatlas;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import org.regimeatlas.internal.cli.Commands;

/** The command line: {@code atlas COMMAND ...}. */
public final class Atlas {
  private Atlas() {}

  /** Exits with 0 when done, 2 when the input is wrong, and 1 for any other failure. */
  public static void main(String[] args) {
    bypassLauncherFilter();
    System.exit(Commands.onConsole(args));
  }

  /**
   * The launcher sends the JVM's standard error through a filter, and hands the real one over under
   * another number. Writing there keeps messages in order with standard output.
   */
  private static void bypassLauncherFilter() {
    Integer number = Integer.getInteger("atlas.stderr");
    if (number == null) {
      return;
    }
    try {
      Constructor<FileDescriptor> open = FileDescriptor.class.getDeclaredConstructor(int.class);
      open.setAccessible(true);
      System.setErr(new PrintStream(new FileOutputStream(open.newInstance(number)), true));
    } catch (ReflectiveOperationException | RuntimeException e) {
      // The filter passes messages on, too.
    }
  }
}
