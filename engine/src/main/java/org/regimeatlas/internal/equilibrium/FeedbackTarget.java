package org.regimeatlas.internal.equilibrium;

import java.util.Arrays;
import java.util.List;
import org.regimeatlas.internal.model.Control;
import org.regimeatlas.internal.model.Scenario;

/**
 * Fills in the point that state feedback steers to: the {@linkplain FixedPoints#principal
 * principal} fixed point of the uncontrolled model. Where there is none the target is NaN, and so
 * every orbit is undefined. A scenario without feedback, or with a target of the user's, passes
 * through unchanged. Thread-safe.
 */
public final class FeedbackTarget {
  private final Scenario template;
  private final FixedPoints uncontrolled;

  /** The form for loops over scenarios that share the template's model and control. */
  public FeedbackTarget(Scenario template) {
    this(template, FixedPoints.quick(template.base()));
  }

  private FeedbackTarget(Scenario template, FixedPoints uncontrolled) {
    this.template = template;
    this.uncontrolled = uncontrolled;
  }

  /** The scenario with its target, from a thorough search. */
  public static Scenario resolve(Scenario scenario) {
    return scenario.findsTarget()
        ? new FeedbackTarget(scenario, new FixedPoints(scenario.base())).apply(scenario)
        : scenario;
  }

  /** Whether the scenario has feedback that lacks a point to steer to. */
  public static boolean isMissing(Scenario scenario) {
    return scenario.findsTarget()
        && Double.isNaN(scenario.get(Control.TARGET + scenario.base().state().get(0)));
  }

  /** The scenario with its target. */
  public Scenario apply(Scenario scenario) {
    if (!scenario.findsTarget()) {
      return scenario;
    }
    double[] target = find(scenario.parameters());
    List<String> state = scenario.base().state();
    Scenario resolved = scenario;
    for (int i = 0; i < target.length; i++) {
      resolved = resolved.with(Control.TARGET + state.get(i), target[i]);
    }
    return resolved;
  }

  /** Writes the target into an array of parameters or settings; false if there is none. */
  public boolean fill(double[] settings) {
    if (!template.findsTarget()) {
      return true;
    }
    double[] target = find(settings);
    int first = template.indexOf(Control.TARGET + template.base().state().get(0));
    System.arraycopy(target, 0, settings, first, target.length);
    return !Double.isNaN(target[0]);
  }

  private double[] find(double[] parameters) {
    double[] none = new double[template.base().dimension()];
    Arrays.fill(none, Double.NaN);
    return FixedPoints.principal(uncontrolled.find(parameters)).map(FixedPoint::point).orElse(none);
  }
}
