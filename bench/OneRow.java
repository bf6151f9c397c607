import org.apache.spark.sql.SparkSession;

/** The least that a Spark job can do: start, and write one row with the DataFrame writer. */
public final class OneRow {
  private OneRow() {}

  /** Takes the folder to write. */
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark.range(1).write().mode("overwrite").parquet(args[0]);
    spark.stop();
  }
}
