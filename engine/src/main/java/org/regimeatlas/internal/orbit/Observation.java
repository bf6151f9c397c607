package org.regimeatlas.internal.orbit;

import java.util.List;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Value;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Program;
import org.regimeatlas.internal.model.Equations;
import org.regimeatlas.internal.model.Faces;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.numerics.Variables;

/**
 * How a model's observed quantities are measured. Each is summed, with its square, about the value
 * that it has when a round, guard or lap begins. They have no part in any verdict.
 *
 * <p>Only a sweep without bounds sums its rounds and guards about zero. The subtraction would
 * double what observing costs it, for the digits of deviations below 1e-7 of the mean.
 */
final class Observation {
  /** The quantities, from the state, the parameters and the phase. */
  private final Program values;

  /** For each quantity, the variables that it depends on; all bits if it depends on time. */
  private final int[] arguments;

  /** For each quantity, the variables whose being zero makes it zero. */
  private final int[] factors;

  Observation(Model model) {
    Equations equations = Equations.ofSeason(model);
    List<Node> quantities = equations.observed(model);
    values = equations.program(quantities);
    arguments = new int[quantities.size()];
    factors = new int[quantities.size()];
    for (int k = 0; k < arguments.length; k++) {
      List<Node> parts = Graph.closure(List.of(quantities.get(k)));
      arguments[k] = equations.forcing().stream().anyMatch(parts::contains) ? Variables.ALL : 0;
      for (int i = 0; i < model.dimension(); i++) {
        Node variable = equations.state().get(i);
        arguments[k] |= parts.contains(variable) ? 1 << i : 0;
        factors[k] |= Faces.isInvariant(quantities.get(k), variable) ? 1 << i : 0;
      }
    }
  }

  /** Code that takes the quantities' present values as their centres. */
  static Code centreCode(WorkingMap map, Slots slots, Coefficients coefficients) {
    Code code = new Code();
    WorkingMap.Step step = map.emit(code, coefficients, slots);
    for (int k = 0; k < slots.observed; k++) {
      code.store(slots.centre + k, step.observed().get(k));
    }
    return code;
  }

  /** Adds a step's quantities to their sums and bounds. */
  static void measure(Code code, Slots slots, WorkingMap.Step step, boolean bounds) {
    for (int k = 0; k < slots.observed; k++) {
      Value value = step.observed().get(k);
      Value offset = bounds ? value.minus(code.load(slots.centre + k)) : value;
      code.accumulate(slots.blockSum + slots.offset(k), offset);
      code.accumulate(slots.blockSum + slots.square(k), offset, offset);
      if (bounds) {
        StepCode.bound(code, slots.min + slots.offset(k), slots.max + slots.offset(k), value);
      }
    }
  }

  /** Adds a round or guard to the quantities' moments. */
  static void add(Slots slots, Round round, boolean bounds, Moments[] moments) {
    for (int k = 0; k < moments.length; k++) {
      int q = slots.offset(k);
      moments[k].add(
          round.length,
          round.centre(k),
          round.mean(q),
          round.mean(slots.square(k)),
          bounds ? round.min(q) : Double.POSITIVE_INFINITY,
          bounds ? round.max(q) : Double.NEGATIVE_INFINITY);
    }
  }

  /** Sets the moments from the slots of a lane that has just gone round a cycle. */
  static void collect(Slots slots, double[] lane, int period, Moments[] moments) {
    Moments.clear(moments);
    for (int k = 0; k < moments.length; k++) {
      int q = slots.offset(k);
      moments[k].add(
          period,
          lane[slots.centre + k],
          lane[slots.blockSum + q] / period,
          lane[slots.blockSum + slots.square(k)] / period,
          lane[slots.min + q],
          lane[slots.max + q]);
    }
  }

  Extinctions newExtinctions() {
    return new Extinctions();
  }

  /**
   * Corrects the moments of an orbit on which some variables are zero. The kernel keeps a trace of
   * those, which would make a yield 1e-200 where it is 0, and a ratio huge where it is undefined.
   */
  final class Extinctions {
    private final double[] slots = values.newSlots();
    private final double[] results = new double[arguments.length];

    void settle(Verdict verdict, double[] parameters) {
      int n = verdict.point.length;
      int zeros = 0;
      for (int i = 0; results.length > 0 && i < n; i++) {
        zeros |= verdict.min[i] == 0 && verdict.max[i] == 0 ? 1 << i : 0;
      }
      if (zeros == 0) {
        return;
      }
      System.arraycopy(verdict.point, 0, slots, 0, n);
      System.arraycopy(parameters, 0, slots, n, parameters.length);
      values.run(slots, results);
      for (int k = 0; k < results.length; k++) {
        boolean constant =
            verdict.period == 1 || (arguments[k] & ~zeros) == 0 || (factors[k] & zeros) != 0;
        if (constant || !Double.isFinite(results[k])) {
          verdict.observed[k].setConstant(results[k]);
        }
      }
    }
  }
}
