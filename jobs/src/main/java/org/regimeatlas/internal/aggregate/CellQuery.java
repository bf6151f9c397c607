package org.regimeatlas.internal.aggregate;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.regimeatlas.internal.grid.Plane;
import org.regimeatlas.internal.spark.Spark;
import org.regimeatlas.internal.store.AtlasFolder;
import org.regimeatlas.internal.store.Inventory;

/**
 * The job's one Spark SQL query: a scan of the columns that the summary and pictures need, which
 * each task reduces as it reads. Nothing is shuffled.
 *
 * <p>Tasks take the scan's batches of columns. Turning them into rows costs twice as much, and
 * {@code GROUP BY} three times, for the counts alone.
 */
final class CellQuery {
  /** Up to this many files the driver lists them sooner than a job of Spark's could. */
  private static final int LISTED_BY_DRIVER = 10_000;

  private CellQuery() {}

  static Census run(Spark spark, AtlasFolder atlas, Inventory inventory) {
    Plane plane = atlas.plane();
    int edge = atlas.tiling().edge();
    // Files are named, so that a tile that is cut short or comes later is not read.
    String[] files =
        inventory.done().stream()
            .map(done -> atlas.file(done.tile()).toString())
            .toArray(String[]::new);
    Dataset<Row> cells =
        session(spark, atlas.folder().isLocal())
            .read()
            // Else every path is a pattern, and one with a colon cannot even be escaped.
            .option("__globPaths__", false)
            .schema(Batch.schema(plane))
            .parquet(files);
    List<Reduction.Part> parts =
        cells
            .queryExecution()
            .sparkPlan()
            .executeColumnar()
            .toJavaRDD()
            .mapPartitions(
                batches -> {
                  Reduction reduction = new Reduction(plane, edge);
                  Batch reader = new Batch(plane, edge);
                  batches.forEachRemaining(batch -> reader.feed(batch, reduction));
                  return List.of(reduction.finish()).iterator();
                })
            .collect();
    return new Census(plane, parts);
  }

  /** A session of its own, whose settings keep the scan columnar whatever the cluster's are. */
  private static SparkSession session(Spark spark, boolean local) {
    SparkSession session = spark.session().newSession();
    session.conf().set("spark.sql.sources.useV1SourceList", "parquet");
    session.conf().set("spark.sql.parquet.enableVectorizedReader", "true");
    session.conf().set("spark.sql.codegen.wholeStage", "true");
    session.conf().set("spark.sql.codegen.maxFields", "100");
    session.conf().set("spark.sql.files.ignoreCorruptFiles", "false");
    session.conf().set("spark.sql.files.ignoreMissingFiles", "false");
    if (local) {
      session
          .conf()
          .set("spark.sql.sources.parallelPartitionDiscovery.threshold", LISTED_BY_DRIVER);
    }
    return session;
  }
}
