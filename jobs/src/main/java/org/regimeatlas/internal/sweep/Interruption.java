package org.regimeatlas.internal.sweep;

import java.util.concurrent.locks.LockSupport;

/** Has the last word if Ctrl-C or a termination signal ends the JVM. */
final class Interruption {
  private final Thread hook;

  Interruption(Runnable lastWord) {
    hook = new Thread(lastWord, "interrupted");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /**
   * Ends the watch. If the JVM is ending, this never returns: Spark has then failed the job, and
   * that is no error to report.
   */
  void end() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      while (!Thread.currentThread().isInterrupted()) {
        LockSupport.park();
      }
    }
  }
}
