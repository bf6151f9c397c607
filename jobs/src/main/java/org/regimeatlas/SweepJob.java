package org.regimeatlas;

/** The main class for {@code spark-submit} that takes the arguments of {@code atlas sweep}. */
public final class SweepJob {
  private SweepJob() {}

  /** Takes {@code STUDY} and options. */
  public static void main(String[] args) {
    Jobs.run("sweep", args);
  }
}
