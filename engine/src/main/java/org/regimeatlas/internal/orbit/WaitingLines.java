package org.regimeatlas.internal.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Numbered lines of orbits that wait for the same work, which takes them a batch at a time. */
final class WaitingLines {
  private static final class Line {
    final ObjIntConsumer<Orbit[]> work;
    final Orbit[] batch;
    Orbit[] waiting;
    int count;

    Line(int lanes, ObjIntConsumer<Orbit[]> work) {
      this.work = work;
      batch = new Orbit[lanes];
      waiting = new Orbit[lanes];
    }
  }

  private final List<Line> lines = new ArrayList<>();

  /** The lines that can fill a batch, and those that are not empty. */
  private final BitSet full = new BitSet();

  private final BitSet occupied = new BitSet();

  /** Adds a line, and returns its number. The work may add orbits to any line. */
  int add(int lanes, ObjIntConsumer<Orbit[]> work) {
    lines.add(new Line(lanes, work));
    return lines.size() - 1;
  }

  int count() {
    return lines.size();
  }

  void join(int number, Orbit orbit) {
    Line line = lines.get(number);
    if (line.count == line.waiting.length) {
      line.waiting = Arrays.copyOf(line.waiting, 2 * line.count);
    }
    line.waiting[line.count++] = orbit;
    if (line.count == 1 || line.count == line.batch.length) {
      (line.count == 1 ? occupied : full).set(number);
    }
  }

  /** Serves the full lines, or all, the lowest first, until none is left. False if none was. */
  boolean run(boolean all) {
    BitSet due = all ? occupied : full;
    boolean ran = !due.isEmpty();
    while (!due.isEmpty()) {
      int number = due.nextSetBit(0);
      Line line = lines.get(number);
      int count = Math.min(line.batch.length, line.count);
      line.count -= count;
      System.arraycopy(line.waiting, 0, line.batch, 0, count);
      System.arraycopy(line.waiting, count, line.waiting, 0, line.count);
      full.set(number, line.count >= line.batch.length);
      occupied.set(number, line.count > 0);
      line.work.accept(line.batch, count);
    }
    return ran;
  }
}
