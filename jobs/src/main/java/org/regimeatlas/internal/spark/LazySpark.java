package org.regimeatlas.internal.spark;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A Spark that starts when it is first needed, if ever. */
public final class LazySpark implements Supplier<Spark>, AutoCloseable {
  private final SparkSettings settings;
  private final String application;
  private @Nullable Spark spark;

  public LazySpark(SparkSettings settings, String application) {
    this.settings = settings;
    this.application = application;
  }

  @Override
  public Spark get() {
    if (spark == null) {
      spark = Spark.start(settings, application);
    }
    return spark;
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
