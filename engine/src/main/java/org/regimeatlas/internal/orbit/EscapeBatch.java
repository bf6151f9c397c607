package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.Value;

/**
 * Finds whether orbits left the non-negative orthant before they escaped. A round only gathers sign
 * bits, which is cheap but is misled by the NaN that follows an escape; so that round is replayed.
 */
final class EscapeBatch {
  // What the slot of the signs holds once the replay has an answer.
  private static final double NEGATIVE = 1;
  private static final double NEVER_NEGATIVE = 2;

  private final OrbitKernel kernel;
  private final Slots slots;
  private final Memory memory;

  EscapeBatch(OrbitKernel kernel, Memory memory) {
    this.kernel = kernel;
    this.memory = memory;
    slots = kernel.slots;
  }

  /** A step that first looks at the state. Its argument is the number of steps before it. */
  static Code code(WorkingMap map, Slots slots, Coefficients coefficients) {
    Code code = new Code();
    Value zero = code.constant(0);
    Value never = code.constant(NEVER_NEGATIVE);
    Value answer = zero;
    for (int i = map.dimension - 1; i >= 0; i--) {
      Value z = code.load(slots.state + i);
      answer = has(map.logarithmic, i) ? answer : z.ifLess(0, code.constant(NEGATIVE), answer);
      answer = z.abs().ifLess(Double.POSITIVE_INFINITY, answer, never);
    }
    answer = code.argument(0).ifLess(code.load(slots.replayed), answer, never);
    Value known = code.load(slots.signs);
    code.store(slots.signs, zero.ifLess(known, known, answer));
    StepCode.advance(code, map, slots, map.emit(code, coefficients, slots));
    return code;
  }

  /** Sets {@link Orbit#wentNegative}. The orbits are still where their last rounds began. */
  void run(Orbit[] orbits, int count) {
    int n = kernel.map.dimension;
    for (int lane = 0; lane < count; lane++) {
      Orbit orbit = orbits[lane];
      memory.set(slots.state, slots.state + n, lane, orbit.kept);
      memory.set(slots.coefficients, lane, orbit.coefficients);
      memory.set(slots.replayed, lane, (double) orbit.round.unmeasured + orbit.round.length);
    }
    kernel.fillSeasons(memory, count, 1);
    memory.fill(slots.signs, slots.signs + 1, 0);
    int period = kernel.map.seasons.period;
    for (int step = 0, open = count; open > 0; step++) {
      kernel.replay.forLanes(open).runAt(step % period, memory, open, step, 0);
      while (open > 0 && memory.get(slots.signs, open - 1) != 0) {
        open--;
        orbits[open].wentNegative = memory.get(slots.signs, open) == NEGATIVE;
      }
    }
  }
}
