package org.regimeatlas.internal.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * One column of one row group on its way into a file. Reused from column to column, so that writing
 * allocates next to nothing.
 */
final class Page {
  /** 1 where the row has a value and 0 where it is null: Parquet's definition levels. */
  final byte[] present;

  /** The values that are not null, encoded. */
  final ByteBuffer values;

  /** The labels that {@link #values} indexes, or none if it holds plain values. */
  final List<String> dictionary = new ArrayList<>();

  // Room to gather values in, so that they enter the buffer in one copy.
  final double[] doubles;
  final int[] ints;
  final byte[] bytes;

  Page(int rows) {
    present = new byte[rows];
    values = ByteBuffer.allocate(Long.BYTES * rows).order(ByteOrder.LITTLE_ENDIAN);
    doubles = new double[rows];
    ints = new int[rows];
    bytes = new byte[rows];
  }

  void clear() {
    values.clear();
    dictionary.clear();
  }
}
