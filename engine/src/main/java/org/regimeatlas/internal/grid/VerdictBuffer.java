package org.regimeatlas.internal.grid;

import org.regimeatlas.internal.codegen.Routine;
import org.regimeatlas.internal.orbit.Verdict;

/** Gathers verdicts, which come one by one, so that they are stored in batches. */
final class VerdictBuffer {
  private final Recorder<Verdict> recorder;
  private final Verdict[] verdicts = new Verdict[Routine.LANES];
  private final int[] indices = new int[Routine.LANES];
  private int count;

  VerdictBuffer(Cells cells) {
    recorder = new Recorder<>(cells, Verdict.class);
  }

  /** Takes a copy of a verdict, with its cell's index. */
  void add(Verdict verdict, int index) {
    Verdict spare = verdicts[count];
    verdicts[count] = spare == null ? verdict.copy() : spare.setTo(verdict);
    indices[count++] = index;
    if (count == verdicts.length) {
      flush();
    }
  }

  /** Stores those that are still held. */
  void flush() {
    recorder.store(verdicts, indices, count);
    count = 0;
  }
}
