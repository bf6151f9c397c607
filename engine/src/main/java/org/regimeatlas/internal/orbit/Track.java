package org.regimeatlas.internal.orbit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.regimeatlas.internal.kernel.Routine;

/**
 * The orbits that share one kernel and one length of block, queued by their next round. A round
 * runs when it can fill every lane, so lanes are idle only at the very end.
 */
final class Track {
  private record Candidate(int lane, Orbit orbit, Round round) {}

  private final Budget budget;
  private final Rounds rounds;
  private final Batch batch;
  private final Judge judge;
  private final BiConsumer<Orbit, Judge.Ruling> exit;
  private final List<List<Orbit>> queues = new ArrayList<>();

  /** {@code exit} gets each orbit that has its verdict or must start afresh. */
  Track(Kernel kernel, Budget budget, boolean careful, BiConsumer<Orbit, Judge.Ruling> exit) {
    this.budget = budget;
    this.exit = exit;
    rounds = new Rounds(budget, kernel.block);
    batch = new Batch(kernel, careful ? kernel.stride : kernel.block);
    judge = new Judge(kernel, budget, careful);
    for (int round = 0; round < rounds.count(); round++) {
      queues.add(new ArrayList<>());
    }
  }

  void add(Orbit orbit) {
    queues.get(orbit.round).add(orbit);
  }

  /** Runs every round that has at least so many orbits waiting; false if there was none. */
  boolean run(int least) {
    boolean ran = false;
    for (int index = 0; index < queues.size(); index++) {
      List<Orbit> queue = queues.get(index);
      while (queue.size() >= least) {
        List<Orbit> taken = queue.subList(Math.max(0, queue.size() - Routine.LANES), queue.size());
        List<Orbit> orbits = List.copyOf(taken);
        taken.clear();
        runRound(orbits, index);
        ran = true;
      }
    }
    return ran;
  }

  private void runRound(List<Orbit> orbits, int index) {
    int unmeasured = index == 0 ? rounds.unmeasured : 0;
    int length = rounds.length(index);
    boolean last = rounds.isLast(index);
    batch.run(orbits, unmeasured, length);
    List<Candidate> candidates = new ArrayList<>();
    for (int lane = 0; lane < orbits.size(); lane++) {
      Orbit orbit = orbits.get(lane);
      orbit.steps += (long) unmeasured + length;
      Round round = batch.collect(lane, orbit);
      Judge.Ruling ruling = judge.judge(orbit, round, last);
      if (ruling.next() == Judge.Next.SURVEY) {
        candidates.add(new Candidate(lane, orbit, round));
        batch.prepareSurvey(lane, orbit, round, judge.scale(orbit, round));
      } else {
        follow(orbit, ruling);
      }
    }
    if (!candidates.isEmpty()) {
      batch.survey(Math.max(length / Round.SEGMENTS, Math.max(budget.maxPeriod(), 1024)));
      for (Candidate candidate : candidates) {
        Batch.Survey survey = batch.surveyed(candidate.lane());
        follow(candidate.orbit(), judge.judge(candidate.orbit(), candidate.round(), last, survey));
      }
    }
  }

  private void follow(Orbit orbit, Judge.Ruling ruling) {
    if (ruling.next() == Judge.Next.CONTINUE) {
      orbit.round++;
      add(orbit);
    } else {
      exit.accept(orbit, ruling);
    }
  }
}
