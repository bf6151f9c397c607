package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.regimeatlas.internal.codegen.Routine;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.numerics.Variables;

/**
 * Classifies a stream of orbits of one model at vector speed, and allocates nothing for an orbit.
 * Verdicts come in no set order, and each depends on nothing but its own settings. Not thread-safe.
 *
 * <p>An orbit that settles only after it has magnified its rounding errors to the size of the state
 * is run again from a start a few hundred rounding errors away. If this twin settles elsewhere,
 * rounding decided the outcome.
 */
public final class Classifier {
  private record Runner(OrbitKernel kernel, OrbitQueue queue) {}

  private static final int LARGEST_VECTOR_STEP = 8_000;

  /** The log of the factor that makes a rounding error a thousandth of the state. */
  static final double SENSITIVE = 30;

  private final Model model;
  private final Budget budget;
  private final int width;
  private final boolean bounds;
  private final ObjLongConsumer<Verdict> results;
  private final List<Runner> runners = new ArrayList<>();
  private final Runner usual;
  private final OrbitFactory factory;
  private final Verdict verdict;
  private final Verdict shown;
  private final Diagonals diagonals;
  private final Observation.Extinctions extinctions;
  private final List<Orbit> idle = new ArrayList<>();
  private int added;

  /**
   * Makes a classifier. It is cheap, as compiled code is shared.
   *
   * @param width lanes in a vector, or 1 for scalar code
   * @param bounds whether verdicts need the least and greatest values
   * @param results gets each verdict with the id of its orbit, and must copy one that it keeps
   */
  public Classifier(
      Model model, Budget budget, int width, boolean bounds, ObjLongConsumer<Verdict> results) {
    this.model = model;
    this.budget = budget;
    this.width = width;
    this.bounds = bounds;
    this.results = results;
    usual = runner(Variant.USUAL);
    factory = new OrbitFactory(usual.kernel);
    verdict = new Verdict(model.dimension(), model.dimension(), model.observed().size());
    diagonals = new Diagonals(usual.kernel);
    shown = new Verdict(model.dimension(), model.exponents(), model.observed().size());
    extinctions = usual.kernel.observation.newExtinctions();
  }

  /** Whether a model is so large that the JIT would take minutes over its vector code. */
  public static boolean isTooLargeForVectors(Model model) {
    return stepSize(model) > LARGEST_VECTOR_STEP;
  }

  /** The instructions in one step. */
  static int stepSize(Model model) {
    return OrbitKernel.of(model, Variant.USUAL, 1, true).size;
  }

  /** Adds an orbit from its parameters and then its starting state. It copies them. */
  public void add(long id, double[] settings) {
    Orbit orbit = idle.isEmpty() ? new Orbit(usual.kernel, verdict) : idle.remove(idle.size() - 1);
    orbit.id = id;
    orbit.twin = false;
    System.arraycopy(settings, 0, orbit.parameters, 0, orbit.parameters.length);
    System.arraycopy(settings, orbit.parameters.length, orbit.start, 0, orbit.start.length);
    model.fillHistory(orbit.start);
    begin(orbit);
    if (++added % Routine.LANES == 0) {
      run(false);
    }
  }

  /** Delivers the verdicts that are still owed. */
  public void finish() {
    run(true);
  }

  private void run(boolean finishing) {
    for (boolean ran = true; ran; ) {
      ran = false;
      for (int i = 0; i < runners.size(); i++) {
        ran |= runners.get(i).queue.run(finishing);
      }
    }
  }

  private Runner runner(Variant variant) {
    for (int i = 0; i < runners.size(); i++) {
      if (runners.get(i).kernel.map.variant.equals(variant)) {
        return runners.get(i);
      }
    }
    OrbitKernel kernel = OrbitKernel.of(model, variant, width, bounds);
    Runner runner = new Runner(kernel, new OrbitQueue(kernel, budget, this::exit));
    runners.add(runner);
    return runner;
  }

  private void begin(Orbit orbit) {
    orbit.steps = 0;
    factory.chooseVariant(orbit);
    exit(orbit, Stage.RESTART);
  }

  private void exit(Orbit orbit, Stage stage) {
    if (stage == Stage.DONE) {
      conclude(orbit);
    } else {
      runner(orbit.variant).queue.enter(orbit, stage);
    }
  }

  private void conclude(Orbit orbit) {
    if (orbit.twin) {
      Verdict first = orbit.firstVerdict;
      boolean same =
          first.regime == verdict.regime
              && first.period == verdict.period
              && first.extinct == verdict.extinct;
      first.doubt = same ? null : Doubt.ROUNDING;
      verdict.setTo(first);
    } else if (verdict.doubt == null && verdict.regime != Regime.DIVERGED) {
      // After a chaotic transient, it was chance that took it past the sink to another attractor.
      boolean diverted = orbit.sink.isApproached() && verdict.period != 1;
      boolean rounded = diverted || survivesRevival(orbit) || diagonals.hasLeftOne(orbit);
      verdict.doubt = rounded ? Doubt.ROUNDING : orbit.doubt;
      if (verdict.doubt == null && needsTwin(orbit)) {
        beginTwin(orbit);
        return;
      }
    }
    extinctions.settle(verdict, orbit.parameters);
    // Hidden variables have no extinction of their own, and only some exponents may be wanted.
    verdict.extinct &= Variables.first(model.state().size());
    results.accept(
        shown.lyapunov.length < verdict.lyapunov.length ? shown.setTo(verdict) : verdict, orbit.id);
    idle.add(orbit);
  }

  /** Whether a variable that once rounded to zero is not zero on the attractor. */
  private static boolean survivesRevival(Orbit orbit) {
    for (int i = 0; i < orbit.start.length; i++) {
      if (has(orbit.revived, i) && orbit.verdict.point[i] != 0) {
        return true;
      }
    }
    return false;
  }

  private boolean needsTwin(Orbit orbit) {
    return orbit.verdict.regime != Regime.CHAOTIC
        && orbit.kept[usual.kernel.slots.sensitivity] > SENSITIVE
        && orbit.steps < budget.chaosSteps();
  }

  private void beginTwin(Orbit orbit) {
    orbit.firstVerdict.setTo(verdict);
    orbit.twin = true;
    for (int i = 0; i < orbit.start.length; i++) {
      orbit.start[i] =
          has(orbit.counters, i) ? orbit.start[i] : Perturbation.pushed(orbit.start[i], i);
    }
    begin(orbit);
  }
}
