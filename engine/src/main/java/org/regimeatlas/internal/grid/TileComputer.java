package org.regimeatlas.internal.grid;

import java.util.Optional;
import org.regimeatlas.internal.kernel.KernelChoice;

/**
 * Computes rectangles of a plane's cells. Cheap to make, because compiled code is shared across the
 * JVM; not thread-safe.
 */
@SuppressWarnings("DoNotCallSuggester")
public final class TileComputer {

  /** Throws IllegalStateException if vector code is demanded and this JVM cannot run it. */
  public static TileComputer of(Plane plane, KernelChoice choice) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** {@code vector} or {@code scalar}. */
  public String kernel() {
    throw new UnsupportedOperationException("not built yet");
  }

  /** Why scalar code runs although the choice was left open. */
  public Optional<String> fallbackReason() {
    throw new UnsupportedOperationException("not built yet");
  }

  /** Computes a rectangle. A cell's values do not depend on the rectangle around it. */
  public Cells compute(int firstX, int firstY, int width, int height) {
    throw new UnsupportedOperationException("not built yet");
  }
}
