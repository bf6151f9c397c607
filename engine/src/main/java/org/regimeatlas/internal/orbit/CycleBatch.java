package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.function.BiConsumer;
import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.Routine;

/**
 * Takes the candidates of orbits once round their cycles, side by side. The longest periods get the
 * first lanes, so that the lanes in use shrink as the laps end.
 */
final class CycleBatch {
  /** No product of Jacobians that is worth having overflows or underflows in so many steps. */
  private static final int RESCALING = 16;

  private final OrbitKernel kernel;
  private final Slots slots;
  private final int n;
  private final Memory memory;
  private final Rotation rotation;
  private final Lap[] laps = new Lap[Routine.LANES];

  CycleBatch(OrbitKernel kernel, Memory memory) {
    this.kernel = kernel;
    this.memory = memory;
    slots = kernel.slots;
    n = kernel.map.dimension;
    rotation = new Rotation(kernel, memory);
    for (int lane = 0; lane < laps.length; lane++) {
      laps[lane] = new Lap(n, slots.observed);
    }
  }

  /** Runs the laps, and then hands each to {@code done}. It reorders the orbits. */
  void run(Orbit[] orbits, int count, BiConsumer<Orbit, Lap> done) {
    kernel.monodromy.warmUp();
    sortByPeriod(orbits, count);
    kernel.clearBounds(memory);
    memory.fill(slots.blockSum, slots.determinant, 0);
    memory.fill(slots.determinant, slots.determinant + 1, 1);
    memory.fill(slots.closest, slots.closest + 1, Double.POSITIVE_INFINITY);
    memory.fill(slots.monodromy, slots.invasion, 0);
    memory.fill(slots.invasion, slots.invasion + n, 1);
    for (int lane = 0; lane < count; lane++) {
      load(lane, orbits[lane]);
    }
    kernel.fillSeasons(memory, count, 1);
    kernel.centre(memory, count);
    int forcingPeriod = kernel.map.seasons.period;
    // A lap's turns are those of its steps 2 to period + 1, as a turn lies between two steps.
    int turning = count;
    int running = count;
    for (int step = 1; turning > 0; step++) {
      int phase = (step - 1) % forcingPeriod;
      double within = phase + 1 == forcingPeriod ? CycleCriteria.ON_CYCLE : 0;
      kernel.monodromy.runAt(phase, memory, turning, within, step);
      if (step == 1) {
        rotation.begin();
      }
      for (; turning > running; turning--) {
        laps[turning - 1].rotation = rotation.value(turning - 1, step - 1);
      }
      for (int lane = 0; step % RESCALING == 0 && lane < running; lane++) {
        rescale(lane, orbits[lane].candidate);
      }
      for (; running > 0 && orbits[running - 1].candidate.period == step; running--) {
        collect(running - 1, step);
      }
    }
    for (int lane = 0; lane < count; lane++) {
      done.accept(orbits[lane], laps[lane]);
    }
  }

  private static void sortByPeriod(Orbit[] orbits, int count) {
    for (int i = 1; i < count; i++) {
      Orbit orbit = orbits[i];
      int j = i;
      for (; j > 0 && orbits[j - 1].candidate.period < orbit.candidate.period; j--) {
        orbits[j] = orbits[j - 1];
      }
      orbits[j] = orbit;
    }
  }

  private void load(int lane, Orbit orbit) {
    ReturnBatch.load(kernel, memory, lane, orbit);
    rotation.prepare(lane, orbit);
    Lap lap = laps[lane];
    lap.shift = 0;
    lap.determinantShift = 0;
    for (int i = 0; i < n; i++) {
      lap.invasionShift[i] = 0;
      memory.set(slots.monodromy + i * n + i, lane, has(orbit.candidate.zeros, i) ? 0 : 1);
    }
  }

  private void rescale(int lane, Candidate candidate) {
    Lap lap = laps[lane];
    for (int i = 0; i < n; i++) {
      if (has(candidate.zeros, i)) {
        // Its row could come to outweigh those that matter.
        for (int j = 0; j < n; j++) {
          memory.set(slots.monodromy + i * n + j, lane, 0);
        }
        lap.invasionShift[i] += rescale(lane, slots.invasion + i, 1);
        if (!has(kernel.map.logarithmic, i)) {
          memory.set(slots.state + i, lane, candidate.point[i]);
        }
      } else {
        memory.set(slots.invasion + i, lane, 1);
      }
    }
    lap.shift += rescale(lane, slots.monodromy, n * n);
    lap.determinantShift += rescale(lane, slots.determinant, 1);
  }

  /** Divides some slots by a power of two near their norm, and returns that power. */
  private int rescale(int lane, int first, int count) {
    double norm = 0;
    for (int slot = first; slot < first + count; slot++) {
      norm += Math.abs(memory.get(slot, lane));
    }
    int power = Math.getExponent(norm);
    if (power < Double.MIN_EXPONENT || power >= Double.MAX_EXPONENT) {
      return 0;
    }
    double factor = Double.longBitsToDouble((long) (Double.MAX_EXPONENT - power) << 52);
    for (int slot = first; slot < first + count; slot++) {
      memory.set(slot, lane, memory.get(slot, lane) * factor);
    }
    return power;
  }

  private void collect(int lane, int period) {
    Lap lap = laps[lane];
    lap.firstReturn = (int) memory.get(slots.closest, lane);
    lap.determinant = memory.get(slots.determinant, lane);
    for (int i = 0; i < n; i++) {
      lap.end[i] = memory.get(slots.state + i, lane);
      lap.invasion[i] = memory.get(slots.invasion + i, lane);
    }
    for (int k = 0; k < n * n; k++) {
      lap.monodromy[k] = memory.get(slots.monodromy + k, lane);
    }
    Observation.collect(slots, memory, lane, period, lap.observed);
    for (int i = 0; i < n; i++) {
      lap.mean[i] = memory.get(slots.blockSum + slots.measuredAs(i), lane) / period;
      lap.min[i] = memory.get(slots.min + slots.measuredAs(i), lane);
      lap.max[i] = memory.get(slots.max + slots.measuredAs(i), lane);
    }
  }
}
