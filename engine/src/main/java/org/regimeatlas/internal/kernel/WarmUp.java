package org.regimeatlas.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Has the JIT compile a vector pass before it is used. Until then every vector operation allocates
 * and is a hundred times slower, and running it anyway keeps the compiler busy with the Vector
 * API's own fallback code. So the pass is made hot with calls that return at once, and is really
 * run only often enough to be profiled. It is ready when it no longer allocates.
 */
final class WarmUp {
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(20);
  private static final int EMPTY_CALLS = 1_000;

  /** The passes that are made hot together, which keeps the compiler from waiting. */
  private static final int AT_ONCE = 4;

  private WarmUp() {}

  /** Gives up if no pass has become ready for some time. */
  static void await(List<Pass> passes, double[] memory) {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
      return;
    }
    List<Pass> cold = new ArrayList<>(passes);
    long progress = System.nanoTime();
    while (!cold.isEmpty()
        && System.nanoTime() - progress < PATIENCE
        && !Thread.currentThread().isInterrupted()) {
      for (int k = Math.min(AT_ONCE, cold.size()) - 1; k >= 0; k--) {
        Pass pass = cold.get(k);
        long allocated = threads.getCurrentThreadAllocatedBytes();
        pass.run(memory, Routine.LANES / 2, 0, 0);
        if (threads.getCurrentThreadAllocatedBytes() == allocated) {
          cold.remove(k);
          progress = System.nanoTime();
        }
        for (int call = 0; call < EMPTY_CALLS; call++) {
          pass.run(memory, 0, 0, 0);
        }
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
  }
}
