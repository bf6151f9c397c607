package org.regimeatlas;

/** The main class for {@code spark-submit} that takes the arguments of {@code atlas aggregate}. */
public final class AggregateJob {
  private AggregateJob() {}

  /** Takes {@code DIR} and options. */
  public static void main(String[] args) {
    Jobs.run("aggregate", args);
  }
}
