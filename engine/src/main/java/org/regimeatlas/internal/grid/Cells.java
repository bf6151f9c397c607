package org.regimeatlas.internal.grid;

import java.util.Arrays;
import org.regimeatlas.internal.column.Column;
import org.regimeatlas.internal.column.Columns;
import org.regimeatlas.internal.column.PositionColumns;

/**
 * Some columns of a rectangle of cells. Each is an array of doubles in which NaN is null; see
 * {@link org.regimeatlas.internal.column.ValueType}. Cell (x, y) is at {@link #index}, row by row.
 */
public final class Cells {
  public final int firstX;
  public final int firstY;
  public final int width;
  public final int height;

  private final Columns columns;
  private final double[][] values;

  /** Every value is null, but for the cells' positions. */
  public Cells(Columns columns, int firstX, int firstY, int width, int height) {
    this(columns, firstX, firstY, width, height, new double[0][]);
  }

  private Cells(Columns columns, int firstX, int firstY, int width, int height, double[][] spare) {
    this.columns = columns;
    this.firstX = firstX;
    this.firstY = firstY;
    this.width = width;
    this.height = height;
    int size = Math.multiplyExact(width, height);
    boolean fits =
        spare.length == columns.all().size() && spare.length > 0 && spare[0].length == size;
    values = fits ? spare : new double[columns.all().size()][size];
    for (int k = 0; k < values.length; k++) {
      Column column = columns.all().get(k);
      if (column.isPosition()) {
        PositionColumns.fill(column, firstX, firstY, width, values[k]);
      } else {
        Arrays.fill(values[k], Double.NaN);
      }
    }
  }

  /** Another rectangle's empty cells. They may take over this one's arrays, and so spoil it. */
  Cells recycled(int x, int y, int otherWidth, int otherHeight) {
    return new Cells(columns, x, y, otherWidth, otherHeight, values);
  }

  public Columns columns() {
    return columns;
  }

  public int size() {
    return width * height;
  }

  /** Where a cell of the rectangle is in the columns. */
  public int index(int x, int y) {
    return (y - firstY) * width + (x - firstX);
  }

  /** The array of the column with an id. It is not a copy. Look it up once, not for each cell. */
  public double[] values(String id) {
    return values[columns.indexOf(id)];
  }

  public double[] values(Column column) {
    return values(column.id());
  }
}
