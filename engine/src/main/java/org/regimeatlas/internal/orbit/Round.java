package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import org.apache.commons.math3.util.FastMath;
import org.regimeatlas.internal.codegen.Memory;

/** What was measured on one orbit in one round or guard. Checkpoint 0 is its start. */
final class Round {
  /** The equal parts that a round is cut into by its checkpoints. */
  static final int SEGMENTS = 8;

  private static final double LOG_LOAN = StrictMath.log(RenormalisationCode.LOAN);

  /** The steps that were taken before it began. */
  int unmeasured;

  int length;

  /** The steps between its renormalisations. */
  int block;

  /** Whether it measured the lesser exponents too. */
  boolean spectral;

  /** The variables that were carried as logarithms. */
  int logarithmic;

  /** The lane's slots, up to the end of the checkpoints. */
  private final double[] values;

  private final Slots slots;
  private final int n;

  Round(Slots slots, int dimension) {
    this.slots = slots;
    n = dimension;
    values = new double[slots.blockSum];
  }

  /** Takes a lane's slots. The later checkpoints matter only to a variable that ends negligible. */
  void read(Memory memory, int lane) {
    int later = slots.checkpoints + slots.checkpointSize;
    memory.get(0, later, lane, values);
    for (int i = 0; i < n; i++) {
      if (Dormancy.endsNegligible(this, i)) {
        memory.get(later, values.length, lane, values);
        break;
      }
    }
  }

  /** Takes the means from a lane's weighted sums instead, given the sum of the weights. */
  void replaceMeans(Memory memory, int lane, double weights) {
    for (int slot = slots.weightedSum; slot < slots.weightedSum + slots.quantities; slot++) {
      values[slot] = memory.get(slot, lane) / weights;
    }
  }

  /** Moves an orbit on to the round's end. */
  void advance(Orbit orbit) {
    System.arraycopy(values, 0, orbit.kept, 0, orbit.kept.length);
  }

  /** A working coordinate at the end. */
  double end(int variable) {
    return values[slots.state + variable];
  }

  /** Whether it ends where it was at another checkpoint, as on most short cycles. */
  boolean repeats() {
    return values[slots.repeats] != 0;
  }

  /** The variables that end on an earlier value although the tangent has grown since. */
  int stuck() {
    return (int) Double.doubleToRawLongBits(values[slots.stuck]);
  }

  /** Whether a population had its sign bit set at some step. */
  boolean wasSigned() {
    return Double.doubleToRawLongBits(values[slots.signs]) < 0;
  }

  /** Whether a variable rounded to zero, and was given a trace again. */
  boolean wasRevived(int variable) {
    return values[slots.revivals + variable] > 0;
  }

  /** The log of a variable's true size; between the ends, only if some variable ends negligible. */
  double level(int checkpoint, int variable) {
    int row =
        checkpoint == SEGMENTS
            ? slots.state
            : slots.checkpoints + checkpoint * slots.checkpointSize;
    double z = values[row + variable];
    return has(logarithmic, variable)
        ? z
        : FastMath.log(Math.abs(z)) - LOG_LOAN * values[row + n + variable];
  }

  /** The mean rate at which the log of a variable changed; minus infinity if it became zero. */
  double drift(int variable) {
    double change = level(SEGMENTS, variable) - level(0, variable);
    return Double.isNaN(change) || wasRevived(variable)
        ? Double.NEGATIVE_INFINITY
        : change / length;
  }

  /** The greatest size of a working coordinate at the checkpoints. */
  double size(int variable) {
    return Math.max(-values[slots.low + variable], values[slots.high + variable]);
  }

  /** The range of a working coordinate at the checkpoints. */
  double spread(int variable) {
    return values[slots.high + variable] - values[slots.low + variable];
  }

  /** The log of the first tangent vector's growth in the last segment. */
  double finalGrowth() {
    return values[slots.finalGrowth];
  }

  /** The same over all blocks that were not lost. */
  double soundGrowth() {
    return values[slots.growth];
  }

  /** The sum of its squares over the segments. */
  double squaredGrowth() {
    return values[slots.squaredGrowth];
  }

  /** The log of the growth that belongs to exponent k. */
  double growth(int k) {
    return own(slots.growth, k);
  }

  /** The same from a weighted Birkhoff average, which converges fast on an invariant circle. */
  double weightedGrowth(int k) {
    return own(slots.weightedGrowth, k) * length;
  }

  private double own(int first, int k) {
    if (isLost(k)) {
      return Double.NEGATIVE_INFINITY;
    }
    double growth = values[first + k];
    for (int other = 0; slots.volume && k == n - 1 && other < k; other++) {
      growth -= values[first + other];
    }
    return growth;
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
    return k >= measured() || values[slots.lost + k] > 0 || (slots.volume && k == 2 && isLost(1));
  }

  /** The time average of a quantity, in the model's own coordinates like the bounds. */
  double mean(int quantity) {
    return values[slots.weightedSum + slots.measuredAs(quantity)];
  }

  double centre(int observed) {
    return values[slots.centre + observed];
  }

  /** Infinite unless the kernel records bounds. */
  double min(int quantity) {
    return values[slots.min + slots.measuredAs(quantity)];
  }

  double max(int quantity) {
    return values[slots.max + slots.measuredAs(quantity)];
  }

  /** The greatest size of a variable's mean over a block; NaN if one was undefined. */
  double peak() {
    return values[slots.peak] / block;
  }
}
