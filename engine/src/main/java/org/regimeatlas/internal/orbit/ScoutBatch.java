package org.regimeatlas.internal.orbit;

import java.util.function.BiConsumer;
import org.regimeatlas.internal.codegen.Memory;

/**
 * Runs the scouts of orbits side by side. A scout is a guard in single precision, which is two or
 * three times as fast. It measures nothing, and what it finds is judged by the round that follows.
 * The longest get the first lanes, so that the lanes in use shrink as they end.
 */
final class ScoutBatch {
  /** How a lane's scouts ended. */
  enum ScoutEnd {
    /** The orbit has been moved on, and shows no short cycle. */
    MOVING,
    /** The orbit has been moved on, and seems to have settled on a short cycle. */
    REPEATING,
    /**
     * It escaped, underflowed or first went negative, perhaps by rounding. The orbit is as it was.
     */
    FAILED
  }

  /** So many scouts are run as one, at most. More would often go on long after a capture. */
  private static final int JOINED = 8;

  /** A scout's end is compared with its state so many blocks before: a multiple of many periods. */
  private static final int LAG = 18;

  /** Within this share of its scale, a variable has repeated itself but for the jitter. */
  private static final double REPEATED = 2e-5;

  private final OrbitKernel kernel;
  private final Slots slots;
  private final int n;
  private final int length;
  private final Memory memory;

  /** For scouts of so many steps. */
  ScoutBatch(OrbitKernel kernel, int length) {
    this.kernel = kernel;
    this.length = length;
    slots = kernel.slots;
    n = kernel.map.dimension;
    memory = new Memory(kernel.slotCount);
  }

  /** Runs some of each orbit's scouts, and hands it to {@code done}. It reorders the orbits. */
  void run(Orbit[] orbits, int count, BiConsumer<Orbit, ScoutEnd> done) {
    StepLoop loop = kernel.scout;
    loop.step().warmUp();
    loop.renormalise().warmUp();
    memory.align(loop.step());
    Orbit.sortDown(orbits, count, orbit -> Math.min(JOINED, orbit.scouts));
    memory.fill(slots.signs, slots.signs + 1, 0);
    for (int lane = 0; lane < count; lane++) {
      load(lane, orbits[lane]);
    }
    int blocks = length / kernel.guardBlock;
    for (int scouts = 1, running = count, block = 0; running > 0; scouts++) {
      for (int left = blocks; left > 0; left--, block++) {
        if (left == LAG) {
          memory.copy(slots.state, n, memory, slots.origin);
        }
        loop.run(memory, running, kernel.guardBlock, 0);
        loop.renormalise().run(memory, running, 1, jitter(2 * block), jitter(2 * block + 1));
      }
      while (running > 0 && Math.min(JOINED, orbits[running - 1].scouts) == scouts) {
        running--;
        done.accept(orbits[running], collect(running, orbits[running], scouts));
      }
    }
  }

  /** A number between -1 and 1 that has no pattern in its index. */
  private static double jitter(int index) {
    return index * index * 0x9e3779b9 * 0x1p-31;
  }

  private void load(int lane, Orbit orbit) {
    for (int i = 0; i < n; i++) {
      memory.setSingle(slots.state + i, lane, (float) orbit.kept[slots.state + i]);
    }
    for (int k : kernel.scoutCoefficients) {
      memory.setSingle(slots.coefficients + k, lane, (float) orbit.coefficients[k]);
    }
  }

  private ScoutEnd collect(int lane, Orbit orbit, int scouts) {
    if (Float.floatToRawIntBits(memory.getSingle(slots.signs, lane)) < 0 && !orbit.wentNegative) {
      return ScoutEnd.FAILED;
    }
    boolean repeats = true;
    for (int i = 0; i < n; i++) {
      float end = memory.getSingle(slots.state + i, lane);
      if (!Float.isFinite(end)) {
        return ScoutEnd.FAILED;
      }
      repeats &=
          Math.abs(end - memory.getSingle(slots.origin + i, lane))
              < REPEATED * orbit.round.scale(i);
    }
    for (int i = 0; i < n; i++) {
      orbit.kept[slots.state + i] = memory.getSingle(slots.state + i, lane);
    }
    orbit.steps += (long) scouts * length;
    orbit.scouts -= scouts;
    return repeats ? ScoutEnd.REPEATING : ScoutEnd.MOVING;
  }
}
