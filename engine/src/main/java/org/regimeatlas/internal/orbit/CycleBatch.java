package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.Routine;
import org.regimeatlas.internal.numerics.Newton.Status;

/**
 * Runs Newton's method on the candidates of orbits side by side, a lap of each cycle at a time. The
 * longest periods get the first lanes, so that the lanes in use shrink as a lap goes on.
 */
final class CycleBatch {
  /** No product of Jacobians that is worth having overflows or underflows in so many steps. */
  private static final int RESCALING = 16;

  /** Sending an orbit through the queue costs about as much as so many instructions in a lane. */
  private static final int REQUEUING = 2_000;

  private final OrbitKernel kernel;
  private final Slots slots;
  private final int n;
  private final Memory memory;
  private final Rotation rotation;
  private final CyclePolisher polisher;
  private final Lap[] laps = new Lap[Routine.LANES];

  /** For each lane: the period, and the lap in which the method ended, or 0 while it runs. */
  private final int[] periods = new int[Routine.LANES];

  private final int[] endings = new int[Routine.LANES];
  private final Status[] statuses = new Status[Routine.LANES];

  CycleBatch(OrbitKernel kernel, Memory memory) {
    this.kernel = kernel;
    this.memory = memory;
    slots = kernel.slots;
    n = kernel.map.dimension;
    rotation = new Rotation(kernel, memory);
    polisher = new CyclePolisher(kernel, memory);
    for (int lane = 0; lane < laps.length; lane++) {
      laps[lane] = new Lap(slots, n);
    }
  }

  /**
   * Runs laps until too few lanes need more. It reorders the orbits.
   *
   * @param ended gets each orbit on which the method has ended, with its last lap
   * @param unfinished gets the others
   */
  void run(Orbit[] orbits, int count, BiConsumer<Orbit, Lap> ended, Consumer<Orbit> unfinished) {
    Orbit.sortDown(orbits, count, orbit -> orbit.candidate.period);
    for (int lane = 0; lane < count; lane++) {
      load(lane, orbits[lane]);
    }
    kernel.fillSeasons(memory, count, 1);
    for (int lap = 1, lanes = count; lanes > 0; lap++) {
      runLap(orbits, lanes, lap);
      lanes = lanesWorthALap(lanes);
    }
    for (int lane = 0; lane < count; lane++) {
      if (endings[lane] == 0) {
        unfinished.accept(orbits[lane]);
      } else {
        ended.accept(orbits[lane], laps[lane]);
      }
    }
  }

  private void load(int lane, Orbit orbit) {
    ReturnBatch.load(kernel, memory, lane, orbit);
    rotation.prepare(lane, orbit);
    periods[lane] = orbit.candidate.period;
    endings[lane] = 0;
    int zeros = orbit.candidate.zeros;
    for (int i = 0; i < n; i++) {
      memory.set(slots.free + i, lane, has(zeros, i) ? 0 : 1);
      memory.set(slots.movable + i, lane, has(zeros | orbit.counters, i) ? 0 : 1);
    }
  }

  /** The lanes up to the last that is running; or none, if the idle ones would cost too much. */
  private int lanesWorthALap(int lanes) {
    int used = 0;
    int running = 0;
    for (int lane = 0; lane < lanes; lane++) {
      if (endings[lane] == 0) {
        used = lane + 1;
        running++;
      }
    }
    long idle = (long) (Routine.LANES - running) * (periods[0] + 1) * kernel.size;
    return idle <= (long) REQUEUING * running ? used : 0;
  }

  private void runLap(Orbit[] orbits, int lanes, int lap) {
    begin(lanes);
    int forcingPeriod = kernel.map.seasons.period;
    // A lap's turns are those of its steps 2 to period + 1, as a turn lies between two steps.
    int turning = lanes;
    int running = lanes;
    for (int step = 1, phase = 0; turning > 0; step++) {
      boolean ends = phase + 1 == forcingPeriod;
      double within = ends ? CycleCriteria.ON_CYCLE : 0;
      kernel.cycles.monodromy.forLanes(turning).runAt(phase, memory, turning, within, step);
      phase = ends ? 0 : phase + 1;
      if (step == 1) {
        rotation.begin();
      }
      for (; turning > running; turning--) {
        if (endings[turning - 1] == lap) {
          laps[turning - 1].rotation = rotation.value(turning - 1, step - 1);
        }
      }
      if (step % RESCALING == 0) {
        kernel.cycles.rescaling.forLanes(running).runAt(0, memory, running, 0, 0);
      }
      while (running > 0 && periods[running - 1] == step) {
        running--;
      }
      if (running < turning) {
        close(orbits, running, turning, lap);
      }
    }
  }

  private void begin(int lanes) {
    kernel.clearBounds(memory);
    memory.copy(slots.origin, n, memory, slots.state);
    memory.fill(slots.blockSum, slots.determinant, 0);
    memory.fill(slots.determinant, slots.determinant + 1, 1);
    memory.fill(slots.closest, slots.closest + 1, Double.POSITIVE_INFINITY);
    memory.fill(slots.monodromy, slots.free, 0);
    memory.fill(slots.invasion, slots.shift, 1);
    for (int i = 0; i < n; i++) {
      memory.copy(slots.free + i, 1, memory, slots.monodromy + i * n + i);
    }
    kernel.centre(memory, lanes);
  }

  /** Takes Newton's step in a range of lanes, which have one period and have just gone round. */
  private void close(Orbit[] orbits, int from, int to, int lap) {
    kernel.cycles.newton.forLanes(to - from).runIn(from, to, memory, 0);
    boolean found = false;
    for (int lane = from; lane < to; lane++) {
      if (endings[lane] == 0) {
        statuses[lane] = polisher.improve(orbits[lane], lane);
        endings[lane] = statuses[lane] == Status.RUNNING ? 0 : lap;
        found |= statuses[lane] == Status.CONVERGED;
      }
    }
    if (found) {
      kernel.cycles.multipliers.forLanes(to - from).runIn(from, to, memory, periods[from]);
    }
    for (int lane = from; lane < to; lane++) {
      if (endings[lane] == lap) {
        laps[lane].read(memory, lane, periods[lane], statuses[lane] == Status.CONVERGED);
      }
    }
  }
}
