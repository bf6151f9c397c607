package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.apache.commons.math3.util.FastMath;
import org.regimeatlas.internal.codegen.Memory;

/** What was measured on one orbit in one round or guard. Checkpoint 0 is its start. */
final class Round {
  /** The equal parts that a round is cut into by its checkpoints. */
  static final int SEGMENTS = 8;

  // The bits of Slots.flags above those of the variables. The highest is that of the signs.
  static final long DIVERGED = 1L << 62;
  static final long REPEATS = 1L << 61;

  private static final double LOG_LOAN = StrictMath.log(RenormalisationCode.LOAN);

  /** The steps that were taken before it began. */
  int unmeasured;

  int length;

  /** Whether it measured the lesser exponents too. */
  boolean spectral;

  /** The variables that were carried as logarithms. */
  int logarithmic;

  /** The orbit's copy of its lane's slots. */
  private final double[] values;

  private final Slots slots;
  private final int n;
  private long flags;

  /** Whether the sets of variables and the checkpoints were read. */
  private boolean detailed;

  Round(Slots slots, int dimension, double[] values) {
    this.slots = slots;
    this.values = values;
    n = dimension;
  }

  /**
   * Takes a lane's slots, which moves the orbit on; unless it has diverged.
   *
   * @param bounds whether they were recorded
   * @param absences whether some variable is absent, so that its drift is needed
   */
  void read(Memory memory, int lane, boolean bounds, boolean absences) {
    flags = Double.doubleToRawLongBits(memory.get(slots.flags, lane));
    if (!hasDiverged()) {
      memory.get(slots.frame, bounds ? slots.stuck : slots.min, lane, values);
    }
    detailed = absences || (int) flags != 0;
    if (detailed) {
      memory.get(slots.stuck, slots.flags, lane, values);
    }
  }

  /** Takes the means from a lane's weighted sums instead, given the sum of the weights. */
  void replaceMeans(Memory memory, int lane, double weights) {
    for (int slot = slots.weightedSum; slot < slots.weightedSum + slots.quantities; slot++) {
      values[slot] = memory.get(slot, lane) / weights;
    }
  }

  /** Whether a value was undefined, or a variable's mean over a block was past the escape. */
  boolean hasDiverged() {
    return (flags & DIVERGED) != 0;
  }

  /** A working coordinate at the end; it is the orbit's own state, and moves with any push. */
  double end(int variable) {
    return values[slots.state + variable];
  }

  /** Whether it ends where it was at another checkpoint, as on most short cycles. */
  boolean repeats() {
    return (flags & REPEATS) != 0;
  }

  /** The variables that end on an earlier value although the tangent has grown since. */
  int stuck() {
    return set(slots.stuck);
  }

  /** Whether a population had its sign bit set at some step. */
  boolean wasSigned() {
    return flags < 0;
  }

  /** The variables that have an invariant face and end exactly on it. */
  int zeros() {
    return set(slots.zeros);
  }

  /** The variables that rounded to zero, and were given a trace again. */
  int revived() {
    return set(slots.revived);
  }

  /** The variables that are negligible at the end. */
  int vanishing() {
    return set(slots.vanishing);
  }

  /** The variables that were negligible throughout. */
  int negligible() {
    return set(slots.negligible);
  }

  /** The densities whose mean is well below that of the round before. */
  int falling() {
    return set(slots.falling);
  }

  private int set(int slot) {
    return detailed ? (int) Double.doubleToRawLongBits(values[slot]) : 0;
  }

  /** The log of the true size of a variable that is absent or in one of those sets. */
  double level(int checkpoint, int variable) {
    int row = slots.checkpoints + checkpoint * slots.checkpointSize;
    double z = values[row + variable];
    return has(logarithmic, variable)
        ? z
        : FastMath.log(Math.abs(z)) - LOG_LOAN * values[row + n + variable];
  }

  /** The mean rate at which the log of a variable changed; minus infinity if it became zero. */
  double drift(int variable) {
    double change = level(SEGMENTS, variable) - level(0, variable);
    return Double.isNaN(change) || has(revived(), variable)
        ? Double.NEGATIVE_INFINITY
        : change / length;
  }

  /** The greatest size of a working coordinate at the checkpoints. */
  double size(int variable) {
    return values[slots.size + variable];
  }

  /** The range of a working coordinate at the checkpoints. */
  double spread(int variable) {
    return values[slots.spread + variable];
  }

  /** The size against which a distance in a working coordinate is measured. */
  double scale(int variable) {
    return values[slots.scale + variable];
  }

  /** The greatest share of its range by which a mean has moved since the round before. */
  double unsteadiness() {
    return values[slots.unsteadiness];
  }

  /** The log of the first tangent vector's growth in the last segment. */
  double finalGrowth() {
    return values[slots.finalGrowth];
  }

  /** The sum of its squares over the segments. */
  double squaredGrowth() {
    return values[slots.squaredGrowth];
  }

  /** The log of the growth that belongs to exponent k; minus infinity if it is lost. */
  double growth(int k) {
    return values[slots.growth + k];
  }

  /** The same from a weighted Birkhoff average, which converges fast on an invariant circle. */
  double weightedGrowth(int k) {
    return k < n ? values[slots.weightedGrowth + k] * length : Double.NEGATIVE_INFINITY;
  }

  /** A second weighted sum, of the size of the first one's error. */
  double trend() {
    return values[slots.trend] * length;
  }

  /** The number of exponents that it set out to measure. */
  int measured() {
    return spectral ? slots.exponents : 1;
  }

  /** Whether some block's growth for exponent k was not, or could not be, measured. */
  boolean isLost(int k) {
    return growth(k) == Double.NEGATIVE_INFINITY;
  }

  /** The time average of a quantity, in the model's own coordinates like the bounds. */
  double mean(int quantity) {
    return values[slots.weightedSum + slots.measuredAs(quantity)];
  }

  double centre(int observed) {
    return values[slots.centre + observed];
  }

  /** Only if the kernel records bounds. */
  double min(int quantity) {
    return values[slots.min + slots.measuredAs(quantity)];
  }

  double max(int quantity) {
    return values[slots.max + slots.measuredAs(quantity)];
  }
}
