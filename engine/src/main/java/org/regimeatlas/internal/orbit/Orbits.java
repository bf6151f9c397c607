package org.regimeatlas.internal.orbit;

import java.util.List;
import org.regimeatlas.internal.kernel.KernelChoice;
import org.regimeatlas.internal.kernel.VectorSupport;
import org.regimeatlas.internal.model.Scenario;

/** Verdicts and trajectories of single orbits. A feedback's target must have been found. */
public final class Orbits {
  /** With fewer orbits than this, scalar code is done before vector code has warmed up. */
  private static final int WORTH_VECTORS = 4_000;

  private Orbits() {}

  /** The verdict on one orbit, with its bounds. */
  public static Verdict classify(Scenario scenario, Budget budget) {
    return classify(List.of(scenario), budget).get(0);
  }

  /** The verdicts on many scenarios of one model, computed together. */
  public static List<Verdict> classify(List<Scenario> scenarios, Budget budget) {
    if (scenarios.isEmpty()) {
      return List.of();
    }
    boolean many = (long) scenarios.size() * budget.chaosSteps() >= 30_000L * WORTH_VECTORS;
    boolean vector = many && !Classifier.isTooLargeForVectors(scenarios.get(0).model());
    int width = VectorSupport.of(vector ? KernelChoice.AUTO : KernelChoice.SCALAR).width();
    Verdict[] verdicts = new Verdict[scenarios.size()];
    Classifier classifier =
        new Classifier(
            scenarios.get(0).model(),
            budget,
            width,
            true,
            (verdict, id) -> verdicts[(int) id] = verdict);
    for (int id = 0; id < verdicts.length; id++) {
      classifier.add(id, scenarios.get(id).settings());
    }
    classifier.finish();
    return List.of(verdicts);
  }

  /**
   * The states at steps {@code skip} to {@code skip + count - 1}, where step 0 is the start. It is
   * shorter if the orbit diverges. Populations survive underflow.
   */
  public static double[][] trajectory(Scenario scenario, Budget budget, int skip, int count) {
    return Trajectory.of(scenario, budget, skip, count);
  }
}
