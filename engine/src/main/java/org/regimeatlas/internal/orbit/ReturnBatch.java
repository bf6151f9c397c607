package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.Arrays;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.Routine;

/** Follows orbits side by side from their candidates' points, and finds each one's best return. */
final class ReturnBatch {
  /** So large that the distance times the step is least: an early return is a likelier period. */
  private static final double EARLIEST = 0x1p20;

  /** So small that it only breaks ties: on a circle the nearest return tells most. */
  private static final double NEAREST = 0x1p-13;

  private final OrbitKernel kernel;
  private final Slots slots;
  private final int n;
  private final Memory memory;
  private final Memory firstStep = new Memory(1);
  private final Rotation rotation;
  private int length;

  /** How much a return's distance is magnified for each step that it takes. */
  private double penalty;

  /** The sums that a tangent of length 1 would leave in {@link Slots#lengthSums}. */
  private final double[] weights = new double[Slots.LENGTH_SUMS];

  ReturnBatch(OrbitKernel kernel, Memory memory) {
    this.kernel = kernel;
    this.memory = memory;
    slots = kernel.slots;
    n = kernel.map.dimension;
    rotation = new Rotation(kernel, memory);
  }

  /** Puts an orbit's candidate into a lane, as the origin to return to. */
  static void load(OrbitKernel kernel, Memory memory, int lane, Orbit orbit) {
    Slots slots = kernel.slots;
    Candidate candidate = orbit.candidate;
    memory.set(slots.coefficients, lane, orbit.coefficients);
    for (int i = 0; i < candidate.point.length; i++) {
      memory.set(slots.origin + i, lane, candidate.point[i]);
      memory.set(slots.metric + i, lane, has(candidate.zeros, i) ? 0 : 1 / orbit.round.scale(i));
      if (has(kernel.map.kinds.wrapped(), i)) {
        memory.set(slots.modulus + i, lane, Math.abs(orbit.moduli[i]));
      }
    }
  }

  /** Either all of the orbits are on circles, or none is. */
  void run(Orbit[] orbits, int lanes, int steps) {
    boolean circle = orbits[0].search.circle;
    Routine recurrence =
        circle ? kernel.cycles.survey : kernel.cycles.recurrence.forLanes((long) lanes * steps);
    recurrence.warmUp();
    for (int lane = 0; lane < lanes; lane++) {
      Orbit orbit = orbits[lane];
      load(kernel, memory, lane, orbit);
      if (circle) {
        rotation.prepare(lane, orbit);
        memory.set(slots.frame, slots.frame + n, lane, orbit.kept);
        memory.set(slots.centre, slots.centre + slots.observed, lane, orbit.kept);
      }
    }
    memory.copy(slots.origin, n, memory, slots.state);
    penalty = circle ? NEAREST : EARLIEST;
    memory.fill(slots.closest, slots.closest + 1, Double.POSITIVE_INFINITY);
    kernel.fillSeasons(memory, lanes, 1);
    int period = kernel.map.seasons.period;
    int stride = circle ? kernel.cycles.surveyStride : 1;
    // The first steps only set the heading. Their number must not depend on the stride.
    int lead = circle ? Code.MOST_JOINED : 1;
    length = (steps - 1) / lead * lead;
    memory.fill(slots.lengthSums, slots.lengthSums + weights.length, 0);
    memory.fill(slots.weightedSum, slots.weightedSum + slots.quantities, 0);
    Arrays.fill(weights, 0);
    for (int step = 0, phase = 0; step < lead + length; step += stride) {
      boolean ends = phase + 1 == period;
      for (int k = 0; k < stride; k++) {
        setArguments(k, step + k + 1, step + k - lead, ends);
      }
      recurrence.runAt(phase, memory, lanes, 0, 0);
      phase = ends ? 0 : phase + 1;
      if (step + stride == lead) {
        rotation.begin();
      }
      if (step + stride == Math.max(lead, period)) {
        memory.copy(slots.closest, 1, firstStep, 0);
      }
    }
  }

  /** For one of the joined steps. Only a step that ends a forcing period can return. */
  private void setArguments(int joined, int number, int inWindow, boolean endsPeriod) {
    double weight = inWindow < 0 ? 0 : RoundBatch.window((inWindow + 0.5) / length);
    weights[0] += weight;
    weights[1] += weights[0];
    weights[2] += weights[1];
    memory.setStepArgument(joined, RecurrenceCode.WEIGHT, weight);
    memory.setStepArgument(
        joined,
        RecurrenceCode.PENALTY,
        endsPeriod ? 1 + penalty * number : Double.POSITIVE_INFINITY);
    memory.setStepArgument(joined, RecurrenceCode.NUMBER, Double.longBitsToDouble(number));
  }

  /** Writes what a lane found to its orbit's search. */
  void collect(int lane, Orbit orbit) {
    CycleSearch.Progress search = orbit.search;
    double key = memory.get(slots.closest, lane);
    search.firstDistance = firstStep.get(0, lane) / (1 + penalty * kernel.map.seasons.period);
    search.returnStep = (int) (Double.doubleToRawLongBits(key) & RecurrenceCode.STEP);
    search.returnDistance = key / (1 + penalty * search.returnStep);
    if (search.circle) {
      search.rotation = rotation.value(lane, weights[0]);
      findDrift(lane, search);
      // A round's weights change only from block to block, which a circle can keep time with.
      if (2 * (length + Code.MOST_JOINED) >= orbit.round.length && Double.isFinite(search.drift)) {
        orbit.round.replaceMeans(memory, lane, weights[0]);
      }
    }
  }

  /**
   * Fits the log of the tangent's length with a parabola in time, from its weighted moments. These
   * take in every step, and so cancel the swings far better than a round's blocks do.
   */
  private void findDrift(int lane, CycleSearch.Progress search) {
    double total = memory.get(slots.lengthSums, lane);
    double first =
        (memory.get(slots.lengthSums + 1, lane) / total - weights[1] / weights[0]) / length;
    double second =
        (memory.get(slots.lengthSums + 2, lane) / total - weights[2] / weights[0])
            / length
            / length;
    // The sums weigh a step by the time that is left, which is a half on average.
    search.drift = -first / (2 * RoundBatch.WINDOW_VARIANCE * length);
    search.bend = (2 * second - first) / (RoundBatch.WINDOW_VARIANCE * length);
  }
}
