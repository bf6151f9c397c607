package org.regimeatlas.internal.orbit;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.regimeatlas.internal.codegen.FloatFormat;
import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.Routine;

/**
 * The orbits that share one kernel, queued by their next stage and its length. A stage runs when it
 * can fill every lane, so lanes are idle only at the very end.
 */
final class OrbitQueue {
  /** Cycles are polished together if their periods have as many digits to this power of two. */
  private static final int PERIOD_BITS = 2;

  /** So many guards are run as one, which saves loading and examining the orbit between them. */
  private static final int JOINED_GUARDS = 4;

  private final Rounds rounds;
  private final int tiers;
  private final boolean oneVector;
  private final OrbitFactory factory;
  private final RoundBatch roundBatch;
  private final ReturnBatch returnBatch;
  private final EscapeBatch escapeBatch;
  private final RegimeCriteria criteria;
  private final BiConsumer<Orbit, Stage> exit;
  private final WaitingLines lines = new WaitingLines();

  // The first line of each stage.
  private final int starts;
  private final int replays;
  private final int newtons;
  private final int searches;
  private final int firstRound;
  private final int guards;
  private final int scouts;

  /** {@code exit} gets each orbit that has its verdict or needs another kernel. */
  OrbitQueue(OrbitKernel kernel, Budget budget, BiConsumer<Orbit, Stage> exit) {
    this.exit = exit;
    rounds = new Rounds(budget, kernel);
    int levels = rounds.count();
    tiers = kernel.blocks.length;
    oneVector = kernel.slots.vectors == 1;
    factory = new OrbitFactory(kernel);
    CycleSearch cycles = new CycleSearch(kernel, budget, rounds);
    criteria = new RegimeCriteria(kernel, budget, rounds, cycles);
    Memory memory = new Memory(kernel.slotCount);
    roundBatch = new RoundBatch(kernel, memory, budget.escape());
    returnBatch = new ReturnBatch(kernel, memory);
    escapeBatch = new EscapeBatch(kernel, memory);
    CycleBatch cycleBatch = new CycleBatch(kernel, memory);
    ScoutBatch scoutBatch = new ScoutBatch(kernel, rounds.guard);
    BiConsumer<Orbit, Lap> afterNewton =
        (orbit, lap) -> add(orbit, criteria.afterNewton(orbit, lap));
    Consumer<Orbit> again = orbit -> add(orbit, Stage.NEWTON);
    BiConsumer<Orbit, ScoutBatch.ScoutEnd> afterScout =
        (orbit, ending) -> add(orbit, criteria.afterScout(orbit, ending));
    // The cheap stages come first, so that at the end the stragglers gather for the dear ones.
    starts = addLine((orbits, count) -> start(orbits, count, false));
    addLine((orbits, count) -> start(orbits, count, true));
    // Escapes in the first round are replayed apart from the rare ones that take long.
    replays = addLine(this::replay);
    addLine(this::replay);
    newtons = lines.count();
    for (int k = 0; k <= periodClass(budget.maxPeriod()); k++) {
      addLine((orbits, count) -> cycleBatch.run(orbits, count, afterNewton, again));
    }
    searches = lines.count();
    for (int reach = 0; reach < CycleSearch.CIRCLE_REACH + levels; reach++) {
      int steps = cycles.length(reach);
      addLine((orbits, count) -> searchReturns(orbits, count, steps));
    }
    firstRound = lines.count();
    for (int level = 0; level < levels; level++) {
      for (int kind = 0; kind < 2 * tiers; kind++) {
        int chosen = level;
        int block = kernel.blocks[kind / 2];
        addLine((orbits, count) -> runRound(orbits, count, block, chosen));
      }
    }
    guards = addLine((orbits, count) -> runGuard(orbits, count, rounds.watch, 1, true));
    addLine((orbits, count) -> runGuard(orbits, count, rounds.guard, 1, false));
    addLine((orbits, count) -> runGuard(orbits, count, rounds.guard, JOINED_GUARDS, false));
    scouts =
        lines.add(
            FloatFormat.SINGLE.lanes(),
            (orbits, count) -> scoutBatch.run(orbits, count, afterScout));
  }

  private int addLine(ObjIntConsumer<Orbit[]> work) {
    return lines.add(Routine.LANES, work);
  }

  private static int periodClass(int period) {
    return (Integer.SIZE - Integer.numberOfLeadingZeros(period - 1) + 1) / PERIOD_BITS;
  }

  /** Takes an orbit that is to {@link Stage#RESTART} or {@link Stage#RESUME} in this kernel. */
  void enter(Orbit orbit, Stage stage) {
    lines.join(starts + (stage == Stage.RESUME ? 1 : 0), orbit);
  }

  /**
   * Runs the stages that can fill their lanes, or with {@code finishing} all; false if none ran.
   */
  boolean run(boolean finishing) {
    return lines.run(finishing);
  }

  private void add(Orbit orbit, Stage stage) {
    if (stage == Stage.ROUND) {
      orbit.spectral = oneVector || orbit.spectral || rounds.willBeLast(orbit.steps, orbit.level);
      int kind = 2 * (orbit.level * tiers + orbit.tier()) + (orbit.spectral ? 1 : 0);
      lines.join(firstRound + kind, orbit);
    } else if (stage == Stage.RETURNS) {
      lines.join(searches + orbit.search.reach, orbit);
    } else if (stage == Stage.NEWTON) {
      lines.join(newtons + periodClass(orbit.candidate.period), orbit);
    } else if (stage == Stage.REPLAY) {
      lines.join(replays + Math.min(1, orbit.level), orbit);
    } else if (stage == Stage.GUARD) {
      lines.join(
          guards + (orbit.sink.needsWatching() ? 0 : orbit.guards < JOINED_GUARDS ? 1 : 2), orbit);
    } else if (stage == Stage.SCOUT) {
      lines.join(scouts, orbit);
    } else {
      exit.accept(orbit, stage);
    }
  }

  private void start(Orbit[] orbits, int count, boolean resuming) {
    factory.prepare(orbits, count);
    for (int lane = 0; lane < count; lane++) {
      Orbit orbit = orbits[lane];
      if (resuming) {
        factory.resume(orbit);
      } else if (!factory.start(orbit)) {
        orbit.steps++;
        add(orbit, criteria.escaped(orbit));
        continue;
      }
      add(orbit, Stage.ROUND);
    }
  }

  private void replay(Orbit[] orbits, int count) {
    escapeBatch.run(orbits, count);
    for (int lane = 0; lane < count; lane++) {
      add(orbits[lane], criteria.escaped(orbits[lane]));
    }
  }

  private void runRound(Orbit[] orbits, int count, int block, int level) {
    roundBatch.round(orbits, count, block, rounds.unmeasured(level), rounds.length(level));
    for (int lane = 0; lane < count; lane++) {
      roundBatch.collect(lane, orbits[lane]);
      add(orbits[lane], criteria.afterRound(orbits[lane]));
    }
  }

  private void runGuard(Orbit[] orbits, int count, int steps, int joined, boolean watching) {
    roundBatch.guard(orbits, count, steps * joined, watching);
    for (int lane = 0; lane < count; lane++) {
      orbits[lane].guards -= joined;
      roundBatch.collect(lane, orbits[lane]);
      add(orbits[lane], criteria.afterGuard(orbits[lane]));
    }
  }

  private void searchReturns(Orbit[] orbits, int count, int steps) {
    returnBatch.run(orbits, count, steps);
    for (int lane = 0; lane < count; lane++) {
      returnBatch.collect(lane, orbits[lane]);
      add(orbits[lane], criteria.afterReturns(orbits[lane]));
    }
  }
}
