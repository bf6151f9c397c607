package org.regimeatlas.internal.orbit;

import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.Routine;

/** Runs rounds or guards of orbits side by side, one to a lane. No lane ever sees another. */
final class RoundBatch {
  /** The variance of time under the {@link #window}. */
  static final double WINDOW_VARIANCE = 1.0 / 36;

  /** The least share of a vector's squared length that gives the log of its growth to 0.01. */
  private static final double DROWNING = 1e-26;

  /** After a single step there is no shorter block to try, so all but rounding error counts. */
  private static final double DROWNING_AT_ONCE = 1e-30;

  private final OrbitKernel kernel;
  private final Slots slots;
  private final Memory memory;
  private final double escape;
  private StepLoop loop;
  private int lanes;

  /** Whether the loop carries every tangent vector. */
  private boolean framed;

  /**
   * The steps that share a weight, and those between renormalisations. Only a forcing parts them.
   */
  private int block;

  private int piece;
  private int unmeasured;
  private int length;

  RoundBatch(OrbitKernel kernel, Memory memory, double escape) {
    this.escape = escape;
    this.kernel = kernel;
    this.memory = memory;
    slots = kernel.slots;
    loop = kernel.tangent;
  }

  /** The weight of a weighted Birkhoff average at a time in (0, 1). */
  static double window(double time) {
    double hump = time - time * time;
    return hump * hump * hump;
  }

  /**
   * Takes unmeasured steps and then a round. Both are multiples of the block, and the orbits agree
   * on whether they are {@link Orbit#spectral}.
   */
  void round(Orbit[] orbits, int count, int blockSteps, int unmeasuredSteps, int steps) {
    framed = orbits[0].spectral;
    unmeasured = unmeasuredSteps;
    load(framed ? kernel.tangent : kernel.leading, orbits, count, blockSteps, steps);
    for (int done = 0; done < unmeasured; done += block) {
      advance(0, 0);
      if (haveAllEscaped()) {
        summarise();
        return;
      }
    }
    beginMeasuring();
    int blocks = length / block;
    double total = 0;
    for (int b = 0; b < blocks; b++) {
      total += window((b + 0.5) / blocks);
    }
    double unit = 1 / (total * block);
    for (int segment = 1, b = 0; segment <= Round.SEGMENTS; segment++) {
      for (; b < segment * (blocks / Round.SEGMENTS); b++) {
        double time = (b + 0.5) / blocks;
        double weight = window(time) * unit;
        advance(weight, weight * 6 * (time - 0.5));
      }
      checkpoint(segment);
    }
    sumUpCheckpoints();
  }

  /** Runs a guard. With {@code watching}, each orbit's sink is told how near the orbit came. */
  void guard(Orbit[] orbits, int count, int steps, boolean watching) {
    framed = false;
    unmeasured = 0;
    load(watching ? kernel.watch : kernel.guard, orbits, count, kernel.guardBlock, steps);
    beginMeasuring();
    for (int lane = 0; watching && lane < count; lane++) {
      memory.set(slots.origin, lane, orbits[lane].sink.point);
      memory.set(slots.metric, lane, orbits[lane].sink.metric);
      memory.set(slots.modulus, lane, orbits[lane].moduli);
      memory.set(slots.closest, lane, Double.POSITIVE_INFINITY);
    }
    for (int segment = 1; segment <= Round.SEGMENTS; segment++) {
      for (int done = 0; done < length / Round.SEGMENTS; done += block) {
        advance(1.0 / length, 0);
      }
      checkpoint(segment);
    }
    sumUpCheckpoints();
    for (int lane = 0; watching && lane < count; lane++) {
      orbits[lane].sink.record(memory.get(slots.closest, lane));
    }
  }

  private void load(StepLoop chosen, Orbit[] orbits, int count, int blockSteps, int steps) {
    loop = chosen;
    lanes = count;
    piece = blockSteps;
    block = kernel.map.seasons.period == 1 ? piece : kernel.span;
    length = steps;
    loop.step().warmUp();
    loop.renormalise().warmUp();
    memory.align(loop.step());
    for (int lane = 0; lane < lanes; lane++) {
      memory.set(0, slots.loaded(), lane, orbits[lane].kept);
      memory.set(slots.coefficients, lane, orbits[lane].coefficients);
    }
    kernel.fillSeasons(memory, lanes, loop.stride());
    memory.fill(slots.signs, slots.low, 0);
    memory.fill(slots.blockSum, slots.determinant, 0);
    memory.fill(slots.determinant, slots.determinant + 1, 1);
    memory.fill(slots.drowning, slots.drowning + 1, piece == 1 ? DROWNING_AT_ONCE : DROWNING);
  }

  private void beginMeasuring() {
    memory.fill(slots.growth, slots.size, 0);
    memory.fill(slots.lost, slots.signs, 0);
    if (kernel.bounds) {
      kernel.clearBounds(memory);
      kernel.centre(memory, lanes);
    } else {
      memory.fill(slots.centre, slots.min, 0);
    }
    checkpoint(0);
  }

  /** Then the peaks already say so, and no more steps can change it. */
  private boolean haveAllEscaped() {
    for (int lane = 0; lane < lanes; lane++) {
      boolean escaped = !Double.isFinite(memory.get(slots.peak, lane));
      for (int slot = slots.state; slot < slots.debt; slot++) {
        escaped &= !Double.isFinite(memory.get(slot, lane));
      }
      if (!escaped) {
        return false;
      }
    }
    return true;
  }

  private void checkpoint(int index) {
    int row = slots.checkpoints + index * slots.checkpointSize;
    memory.copy(slots.state, slots.checkpointSize, memory, row);
  }

  private void sumUpCheckpoints() {
    int n = kernel.map.dimension;
    memory.fill(slots.stuck, slots.stuck + 1, 0);
    memory.copy(slots.state, n, memory, slots.low);
    memory.copy(slots.state, n, memory, slots.high);
    Routine routine = kernel.segment.forLanes((long) Round.SEGMENTS * lanes);
    for (int segment = 0; segment < Round.SEGMENTS; segment++) {
      routine.runAt(segment * slots.checkpointSize, memory, lanes, 0, 0);
    }
    summarise();
  }

  private void summarise() {
    boolean spectral = framed || slots.vectors == 1;
    kernel
        .summary
        .forLanes(lanes)
        .runAt(0, memory, lanes, escape * piece, spectral ? slots.exponents : 1);
  }

  private void advance(double weight, double trendWeight) {
    for (int done = 0, phase = 0; done < block; done += piece) {
      phase = loop.run(memory, lanes, Math.min(piece, block - done), phase);
      loop.renormalise().run(memory, lanes, 1, weight, trendWeight);
      if (framed) {
        kernel.gramSchmidt.run(memory, lanes, weight);
      }
    }
  }

  /** Writes what a lane measured to its orbit's round, and moves the orbit on. */
  void collect(int lane, Orbit orbit) {
    Round round = orbit.round;
    round.unmeasured = unmeasured;
    round.length = length;
    round.spectral = orbit.spectral || slots.vectors == 1;
    round.logarithmic = kernel.map.logarithmic;
    round.read(memory, lane, kernel.bounds, orbit.absent != 0);
    orbit.steps += (long) unmeasured + length;
  }
}
