package org.regimeatlas.internal.grid;

import java.util.List;
import org.regimeatlas.internal.column.Column;

/** Stores the results of one kind in every column of some {@link Cells} that reads that kind. */
final class Recorder<T> {
  private final Column.Measure<?>[] measures;
  private final double[][] targets;

  Recorder(Cells cells, Class<T> kind) {
    List<Column> readers = cells.columns().only(column -> column.measure().source() == kind).all();
    measures = readers.stream().map(Column::measure).toArray(Column.Measure<?>[]::new);
    targets = readers.stream().map(cells::values).toArray(double[][]::new);
  }

  /** Stores a result, given with its cell's index. */
  void store(T result, int index) {
    for (int k = 0; k < measures.length; k++) {
      targets[k][index] = measures[k].of(result);
    }
  }

  /**
   * Stores the first so many results, a column at a time. That is faster, as the processor can
   * foresee which column's code is called.
   */
  void store(T[] results, int[] indices, int count) {
    for (int k = 0; k < measures.length; k++) {
      Column.Measure<?> measure = measures[k];
      double[] target = targets[k];
      for (int i = 0; i < count; i++) {
        target[indices[i]] = measure.of(results[i]);
      }
    }
  }
}
