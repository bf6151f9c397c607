package org.regimeatlas.internal.grid;

import java.util.List;
import org.regimeatlas.internal.codegen.FanOut;
import org.regimeatlas.internal.column.Column;

/** Stores the results of one kind in every column of some {@link Cells} that reads that kind. */
final class Recorder<T> {
  private final FanOut readers;

  Recorder(Cells cells, Class<T> kind) {
    List<Column> columns = cells.columns().only(column -> column.measure().source() == kind).all();
    readers =
        FanOut.of(
            columns.stream().map(column -> column.measure().value()).toList(),
            columns.stream().map(cells::values).toList());
  }

  /** Stores a result, given with its cell's index. */
  void store(T result, int index) {
    readers.store(result, index);
  }
}
