import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Reads atlases with Spark alone, so that the benchmark can check what it has timed. */
public final class ReadBack {
  private ReadBack() {}

  /**
   * Takes a stride and folders. Prints a line of JSON for each folder: the count of each regime, a
   * checksum of all cells, and the cell in the middle of each square of that stride.
   */
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    int stride = Integer.parseInt(args[0]);
    for (String folder : Arrays.copyOfRange(args, 1, args.length)) {
      Dataset<Row> cells = spark.read().parquet(folder + "/cells");
      String[] columns = cells.columns();
      Dataset<Row> regimes =
          cells
              .selectExpr("regime", "hash(*) AS hash")
              .groupBy("regime")
              .agg(Map.of("*", "count", "hash", "sum"))
              .withColumnRenamed("count(1)", "cells")
              .withColumnRenamed("sum(hash)", "checksum");
      Dataset<Row> sample =
          cells
              .where(col("cell_x").mod(stride).equalTo(stride / 2))
              .where(col("cell_y").mod(stride).equalTo(stride / 2))
              .select(columns[2], columns[3], "regime", "period", "lyapunov_1")
              .toDF("x", "y", "regime", "period", "exponent");
      System.out.printf(
          "{\"regimes\": %s, \"sample\": %s}%n",
          regimes.toJSON().collectAsList(), sample.toJSON().collectAsList());
    }
    spark.stop();
  }
}
