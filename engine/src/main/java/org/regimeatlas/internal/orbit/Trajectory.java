package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.regimeatlas.internal.model.Scenario;
import org.regimeatlas.internal.numerics.Variables;

/** The points of one orbit, as the equations give them: it is neither pushed nor dithered. */
final class Trajectory {
  private Trajectory() {}

  static double[][] of(Scenario scenario, Budget budget, int skip, int count) {
    double[] start = scenario.initial();
    int plain = 0;
    for (int i = 0; i < start.length; i++) {
      plain |= start[i] > 0 ? 0 : 1 << i;
    }
    OrbitKernel kernel = OrbitKernel.of(scenario.model(), Variant.USUAL.withPlain(plain), 1, true);
    double[][] points = follow(kernel, scenario, budget, skip, count);
    return points.length < count && kernel.map.fallible
        ? follow(
            OrbitKernel.of(scenario.model(), Variant.USUAL.withPlain(Variables.ALL), 1, true),
            scenario,
            budget,
            skip,
            count)
        : points;
  }

  private static double[][] follow(
      OrbitKernel kernel, Scenario scenario, Budget budget, int skip, int count) {
    int logarithmic = kernel.map.logarithmic;
    double[] start = scenario.initial();
    Stepper stepper = new Stepper(kernel);
    stepper.setCoefficients(kernel.coefficients.evaluate(scenario.parameters()));
    double radius = budget.escape();
    for (int i = 0; i < start.length; i++) {
      stepper.set(i, has(logarithmic, i) ? FastMath.log(start[i]) : start[i]);
      radius = Math.max(radius, budget.escape() * Math.abs(start[i]));
    }
    double logRadius = FastMath.log(radius);
    double[][] points = new double[count][start.length];
    for (int index = -skip; index < count; index++) {
      for (int i = 0; i < start.length; i++) {
        double z = stepper.get(i);
        boolean log = has(logarithmic, i);
        if (!Double.isFinite(z) || (log ? z > logRadius : Math.abs(z) > radius)) {
          return Arrays.copyOf(points, Math.max(0, index));
        }
        if (index >= 0) {
          points[index][i] = index == -skip ? start[i] : log ? FastMath.exp(z) : z;
        }
      }
      stepper.advance();
    }
    return points;
  }
}
