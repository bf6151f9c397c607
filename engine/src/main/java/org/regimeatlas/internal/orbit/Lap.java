package org.regimeatlas.internal.orbit;

import org.regimeatlas.internal.codegen.Memory;

/** What the last lap of a candidate cycle gave. A product is held divided by two to its shift. */
final class Lap {
  /** Whether Newton's method has found a cycle. */
  boolean converged;

  double rotation;

  private final Slots slots;
  private final int n;

  /** Some of the lane's slots. */
  private final double[] values;

  private int period;

  Lap(Slots slots, int dimension) {
    this.slots = slots;
    n = dimension;
    values = new double[slots.seasons];
  }

  /** Takes what will be needed of a lane whose lap has just ended. */
  void read(Memory memory, int lane, int steps, boolean found) {
    period = steps;
    converged = found;
    values[slots.multipliers] = found ? memory.get(slots.multipliers, lane) : Double.NaN;
    if (hasExponents()) {
      memory.get(slots.multipliers, slots.seasons, lane, values);
    } else {
      memory.get(slots.state, slots.debt, lane, values);
      memory.get(slots.monodromy, slots.free, lane, values);
    }
    if (found) {
      memory.get(slots.centre, slots.stuck, lane, values);
      memory.get(slots.blockSum, slots.determinant + 1, lane, values);
      memory.get(slots.step, slots.stepLength, lane, values);
      values[slots.closest] = memory.get(slots.closest, lane);
    }
  }

  /** Whether {@link MultiplierCode} has dealt with it. If so, the products were not read. */
  boolean hasExponents() {
    return !Double.isNaN(multiplier(MultiplierCode.FIRST));
  }

  /** One of the results of {@link MultiplierCode}. */
  double multiplier(int offset) {
    return values[slots.multipliers + offset];
  }

  /** Whether the map or its Jacobian was undefined on the way. */
  boolean isUndefined() {
    return !hasExponents() && Double.isNaN(monodromy(0, 0) + monodromy(n - 1, n - 1));
  }

  /** The first step that ended on the starting point; the greatest integer if none did. */
  int firstReturn() {
    return (int) values[slots.closest];
  }

  /** Where it ended, in working coordinates. */
  double end(int variable) {
    return values[slots.state + variable];
  }

  /** Newton's step from the candidate's point, which was too short to take. */
  double step(int variable) {
    return values[slots.step + variable];
  }

  /** The product of the Jacobians. Only the free variables' entries mean anything. */
  double monodromy(int row, int column) {
    return values[slots.monodromy + row * n + column];
  }

  double shift() {
    return values[slots.shift];
  }

  double determinant() {
    return values[slots.determinant];
  }

  double determinantShift() {
    return values[slots.determinantShift];
  }

  /** For a variable that is held at zero and is no logarithm, its own multiplier. */
  double invasion(int variable) {
    return values[slots.invasion + variable];
  }

  double invasionShift(int variable) {
    return values[slots.invasionShift + variable];
  }

  double mean(int variable) {
    return values[slots.blockSum + slots.measuredAs(variable)] / period;
  }

  double min(int variable) {
    return values[slots.min + slots.measuredAs(variable)];
  }

  double max(int variable) {
    return values[slots.max + slots.measuredAs(variable)];
  }

  void writeMoments(Moments[] moments) {
    Observation.collect(slots, values, period, moments);
  }
}
