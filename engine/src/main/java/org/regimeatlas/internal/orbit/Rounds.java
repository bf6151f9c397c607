package org.regimeatlas.internal.orbit;

import java.util.ArrayList;
import java.util.List;

/**
 * The lengths of an orbit's rounds. Each is about as long as all before it. One ends as soon as
 * chaos may be declared, and the last ends within the budget.
 */
final class Rounds {
  /** The steps before the first round. */
  final int unmeasured;

  private final List<Integer> lengths = new ArrayList<>();

  /** Every segment of every round is a multiple of {@code block}. */
  Rounds(Budget budget, int block) {
    long unit = (long) Round.SEGMENTS * block * (block < 16 ? 4 : 1);
    unmeasured = (int) roundUp(budget.transientSteps(), block);
    long total = unmeasured;
    long length = unit;
    do {
      long room = (budget.maxSteps() - total) / unit * unit;
      long toChaos = roundUp(budget.chaosSteps() - total, unit);
      if (lengths.size() > 1 && toChaos > 0 && toChaos < 2 * length) {
        length = toChaos;
      }
      if (room < 2 * length) {
        length = Math.max(unit, room);
      }
      lengths.add((int) length);
      total += length;
      length = roundUp(total - unmeasured + 1, unit);
    } while (total + unit <= budget.maxSteps());
  }

  private static long roundUp(long value, long unit) {
    return -Math.floorDiv(-value, unit) * unit;
  }

  int count() {
    return lengths.size();
  }

  int length(int round) {
    return lengths.get(round);
  }

  boolean isLast(int round) {
    return round == lengths.size() - 1;
  }
}
