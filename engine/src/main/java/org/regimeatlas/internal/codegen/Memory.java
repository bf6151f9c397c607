package org.regimeatlas.internal.codegen;

import static org.regimeatlas.internal.codegen.Routine.LANES;

import java.lang.ref.WeakReference;
import java.util.Arrays;

/**
 * The slots of every lane of a wide {@link Routine}.
 *
 * <p>A vector that straddles two cache lines is loaded and stored at half the speed, which makes a
 * step 10% to 100% slower, and Java neither aligns arrays nor tells their addresses. So the slots
 * start at whichever place in the array proves fastest. That affects nothing but the speed.
 */
public final class Memory {
  private static final int CACHE_LINE = 8;

  /**
   * The distance between a lane's slots. It is an odd number of cache lines, or they would all
   * compete for a few of the cache's sets.
   */
  static final int STRIDE = LANES + CACHE_LINE;

  private static final int TRIALS = 9;
  private static final int REPEATS = 4;

  final double[] array;

  /** Slot s of lane k is at {@code origin + s * STRIDE + k}. */
  int origin;

  /** Cleared by any garbage collection, which may have moved the array. */
  private WeakReference<Object> unmoved = new WeakReference<>(null);

  public Memory(int slots) {
    array = new double[slots * STRIDE + CACHE_LINE + Code.MOST_JOINED * Code.STEP_ARGUMENTS];
  }

  /** Chooses the fastest origin for a routine, unless that is known. The contents may be lost. */
  public void align(Routine routine) {
    if (unmoved.get() != null || !routine.isVectorised()) {
      return;
    }
    unmoved = new WeakReference<>(new Object());
    Arrays.fill(array, 0);
    long[][] times = new long[CACHE_LINE][TRIALS];
    for (int trial = 0; trial < TRIALS; trial++) {
      for (origin = 0; origin < CACHE_LINE; origin++) {
        long start = System.nanoTime();
        routine.run(this, routine.lanes(), REPEATS, 0, 0);
        times[origin][trial] = System.nanoTime() - start;
      }
    }
    // Medians, since on a shared core the least time only tells when the neighbour paused.
    origin = 0;
    for (int place = 0; place < CACHE_LINE; place++) {
      Arrays.sort(times[place]);
      origin = times[place][TRIALS / 2] < times[origin][TRIALS / 2] ? place : origin;
    }
  }

  /** Sets a {@link Code#stepArgument} of one of the joined steps. They lie at the array's end. */
  public void setStepArgument(int step, int position, double value) {
    array[array.length - 1 - step * Code.STEP_ARGUMENTS - position] = value;
  }

  public double get(int slot, int lane) {
    return array[origin + slot * STRIDE + lane];
  }

  public void set(int slot, int lane, double value) {
    array[origin + slot * STRIDE + lane] = value;
  }

  /** A slot of a lane of {@link FloatFormat#SINGLE} code. */
  public float getSingle(int slot, int lane) {
    return Pass.unpack(get(slot, lane >> 1), (lane & 1) * Float.SIZE);
  }

  public void setSingle(int slot, int lane, float value) {
    set(slot, lane >> 1, Pass.pack(get(slot, lane >> 1), (lane & 1) * Float.SIZE, value));
  }

  /** Sets consecutive slots of one lane. */
  public void set(int firstSlot, int lane, double[] values) {
    for (int i = 0, at = origin + firstSlot * STRIDE + lane; i < values.length; i++, at += STRIDE) {
      array[at] = values[i];
    }
  }

  /** Sets a range of one lane's slots from the same places of an array. */
  public void set(int fromSlot, int toSlot, int lane, double[] values) {
    for (int slot = fromSlot, at = origin + slot * STRIDE + lane; slot < toSlot; at += STRIDE) {
      array[at] = values[slot++];
    }
  }

  /** Reads a range of one lane's slots into the same places of an array. */
  public void get(int fromSlot, int toSlot, int lane, double[] values) {
    for (int slot = fromSlot, at = origin + slot * STRIDE + lane; slot < toSlot; at += STRIDE) {
      values[slot++] = array[at];
    }
  }

  /** Sets a range of slots in every lane. */
  public void fill(int fromSlot, int toSlot, double value) {
    Arrays.fill(array, origin + fromSlot * STRIDE, origin + toSlot * STRIDE, value);
  }

  /** Copies consecutive slots of every lane to another memory. */
  public void copy(int firstSlot, int count, Memory to, int toSlot) {
    System.arraycopy(
        array, origin + firstSlot * STRIDE, to.array, to.origin + toSlot * STRIDE, count * STRIDE);
  }
}
