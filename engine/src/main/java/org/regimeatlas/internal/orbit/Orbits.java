package org.regimeatlas.internal.orbit;

import java.util.List;
import org.regimeatlas.internal.model.Scenario;

/** Verdicts and trajectories of single orbits. A feedback's target must have been found. */
@SuppressWarnings("DoNotCallSuggester")
public final class Orbits {
  private Orbits() {}

  /** The verdict on one orbit, with its bounds. */
  public static Verdict classify(Scenario scenario, Budget budget) {
    return classify(List.of(scenario), budget).get(0);
  }

  /** The verdicts on many scenarios of one model, computed together. */
  public static List<Verdict> classify(List<Scenario> scenarios, Budget budget) {
    throw new UnsupportedOperationException("not built yet");
  }

  /**
   * The states at steps {@code skip} to {@code skip + count - 1}, where step 0 is the start. It is
   * shorter if the orbit diverges. Populations survive underflow.
   */
  public static double[][] trajectory(Scenario scenario, Budget budget, int skip, int count) {
    throw new UnsupportedOperationException("not built yet");
  }
}
