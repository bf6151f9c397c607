package org.regimeatlas;

/** The main class for {@code spark-submit} that takes the arguments of {@code atlas run}. */
public final class RunJob {
  private RunJob() {}

  /** Takes {@code STUDY} and options. */
  public static void main(String[] args) {
    Jobs.run("run", args);
  }
}
