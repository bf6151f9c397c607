package org.regimeatlas.internal.codegen;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Code that runs only a few times for each cell. It begins as a scalar {@link Routine}, and becomes
 * a vector one when it has run so often that the JIT's work will be repaid. Thread-safe.
 */
public final class TieredRoutine {
  /**
   * Compiling an operation for vectors costs about what ten million lanes save. A sweep that has
   * come nearly half that way will probably go on.
   */
  public static final int WORTH_VECTORS = 1 << 22;

  private final Routine scalar;
  private final Routine vector;
  private final AtomicLong lanesRun = new AtomicLong();

  /** The arguments are those of {@link Routine#wide}. */
  public TieredRoutine(Code code, int freeSlot, int width) {
    scalar = Routine.wide(code, freeSlot, 1);
    vector =
        width == 1 || code.size() > Compiled.LARGEST_VECTOR_CODE
            ? scalar
            : Routine.wide(code, freeSlot, width);
  }

  /** The routine, ready to run, for so many lanes over all the runs that are to follow. */
  public Routine forLanes(long lanes) {
    if (lanesRun.get() < WORTH_VECTORS && lanesRun.addAndGet(lanes) < WORTH_VECTORS) {
      return scalar;
    }
    vector.warmUp();
    return vector;
  }

  public Stream<Routine> routines() {
    return Stream.of(scalar, vector);
  }
}
