package org.regimeatlas.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** DuckDB, as a reader of Parquet that shares no code with the product. */
public final class Duck {
  private Duck() {}

  /** An atlas's cells, for a FROM clause. */
  public static String cells(Path atlas) {
    return "'" + atlas.toString().replace("'", "''") + "/cells/*.parquet'";
  }

  /** Runs statements, and gives the rows of the last. */
  public static List<List<Object>> rows(String sql) {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getObject(i));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  /** The one number that a query gives. */
  public static long count(String sql) {
    return ((Number) rows(sql).get(0).get(0)).longValue();
  }

  /** Every column of every cell, row by row. */
  public static List<List<Object>> table(Path atlas) {
    return rows("SELECT * FROM " + cells(atlas) + " ORDER BY cell_y, cell_x");
  }

  /** Requires the same rows, each as often, with the same bits in every number. */
  public static void assertSameCells(Path actual, Path expected) {
    List<List<Object>> found = table(actual);
    List<List<Object>> wanted = table(expected);
    assertThat(found.size()).as("rows in " + actual).isPositive().isEqualTo(wanted.size());
    for (int i = 0; i < wanted.size(); i++) {
      assertThat(found.get(i)).isEqualTo(wanted.get(i));
    }
  }
}
