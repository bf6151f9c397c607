package org.regimeatlas.internal.orbit;

import org.regimeatlas.internal.model.Model;

/** Where each quantity of a lane lies in memory. A field is the first of its slots. */
final class Slots {
  static final int LENGTH_SUMS = 3;

  /** Whether the least exponent comes from the determinant, which is cheaper and never drowns. */
  final boolean volume;

  /** The tangent vectors that are carried. */
  final int vectors;

  /** The exponents that the frame measures. */
  final int exponents;

  /** The model's observed quantities. */
  final int observed;

  /**
   * What is summed over the attractor: the variables, and then the {@link #offset} and {@link
   * #square} of each observed quantity.
   */
  final int quantities;

  // What an orbit keeps from round to round.
  /** Component i of tangent vector k is at {@code frame + k * dimension + i}. */
  final int frame;

  /** For each variable, 0 if it is left out of the tangent vectors, else 1. */
  final int awake;

  /** The log of the factor by which the worst of the past rounding errors has grown by now. */
  final int amplification;

  /** The greatest that the amplification has been. */
  final int sensitivity;

  /** For each variable, the least size against which its changes are measured. */
  final int leastScale;

  final int state;

  /** For each variable, how many times over it has been scaled up to keep it from underflow. */
  final int debt;

  // Sums over the measured steps of a round.
  /**
   * For each exponent, the log of its vector's growth; with {@link #volume}, the last is the
   * volume's.
   */
  final int growth;

  final int weightedGrowth;

  /** The trend in the growth rate of the first vector. */
  final int trend;

  /** For each exponent, the blocks whose growth overflowed, vanished or drowned in rounding. */
  final int lost;

  final int weightedSum;

  // What is gathered over all steps of a round.
  /** The bitwise or of the populations' values. */
  final int signs;

  /** For each variable, how often it has rounded to zero and been given a trace again. */
  final int revivals;

  /** For each observed quantity, its value when the measuring began. */
  final int centre;

  final int peak;
  final int min;
  final int max;

  // What SegmentCode makes of the checkpoints.

  /** Not 0 if the round ends where it was at another checkpoint, as on most short cycles. */
  final int repeats;

  /** As bits, the variables that end on an earlier value although the tangent has grown since. */
  final int stuck;

  /** The sum of the squares of the first vector's growth in each segment, and the last of them. */
  final int squaredGrowth;

  final int finalGrowth;

  /** The least and the greatest of each working coordinate. */
  final int low;

  final int high;

  /** A table with a row for each checkpoint: the state, the debts and the first vector's growth. */
  final int checkpoints;

  final int checkpointSize;

  // What lasts for a block.
  final int blockSum;

  /** The product of the Jacobians' determinants. */
  final int determinant;

  /** A vector that keeps less of its squared length in Gram-Schmidt has drowned in rounding. */
  final int drowning;

  /** For each variable, the factor by which its tangent components are to be scaled. */
  final int rescaling;

  /** What {@link GramSchmidt} has left of a vector, its squared length, and the least of use. */
  final int remainder;

  final int remainderSquare;
  final int leastSquare;

  // The search for returns, and the polishing of cycles.
  /** The point to return to. */
  final int origin;

  /** For each variable, the reciprocal of the size against which distances are measured. */
  final int metric;

  final int modulus;

  /** The best return so far, as {@link RecurrenceCode} or {@link MonodromyCode} defines it. */
  final int closest;

  /**
   * The weighted sum of the tangent's squared length, the sum of its partial sums, and so again.
   */
  final int lengthSums;

  /** How much a return's distance is magnified for each step that it takes. */
  final int latePenalty;

  /** The slots of {@link Rotation}. */
  final int rotation;

  /** The product of the Jacobians, row by row. */
  final int monodromy;

  /** For each variable, the product of its own diagonal entries of the Jacobians. */
  final int invasion;

  /** The tables of {@link Seasons}. */
  final int seasons;

  final int coefficients;

  private final Model model;

  private int count;

  Slots(WorkingMap map) {
    model = map.model;
    int dimension = map.dimension;
    exponents = dimension <= 2 ? dimension : model.exponents();
    volume = exponents == dimension && MonodromyCode.hasDeterminant(dimension);
    vectors = volume ? exponents - 1 : exponents;
    observed = model.observed().size();
    quantities = dimension + 2 * observed;
    frame = take(vectors * dimension);
    awake = take(dimension);
    amplification = take(1);
    sensitivity = take(1);
    leastScale = take(dimension);
    state = take(dimension);
    debt = take(dimension);
    growth = take(dimension);
    weightedGrowth = take(dimension);
    trend = take(1);
    lost = take(dimension);
    weightedSum = take(quantities);
    signs = take(1);
    revivals = take(dimension);
    centre = take(observed);
    peak = take(1);
    min = take(quantities);
    max = take(quantities);
    repeats = take(1);
    stuck = take(1);
    squaredGrowth = take(1);
    finalGrowth = take(1);
    low = take(dimension);
    high = take(dimension);
    checkpointSize = growth + 1 - state;
    checkpoints = take((Round.SEGMENTS + 1) * checkpointSize);
    blockSum = take(quantities);
    determinant = take(1);
    drowning = take(1);
    rescaling = take(dimension);
    remainder = take(dimension);
    remainderSquare = take(1);
    leastSquare = take(1);
    origin = take(dimension);
    metric = take(dimension);
    modulus = take(dimension);
    closest = take(1);
    lengthSums = take(LENGTH_SUMS);
    latePenalty = take(1);
    rotation = take(Rotation.SLOTS);
    monodromy = take(dimension * dimension);
    invasion = take(dimension);
    seasons = take(map.seasons.slotCount());
    coefficients = count;
  }

  private int take(int slots) {
    count += slots;
    return count - slots;
  }

  /** Whether a quantity is an earlier value of a variable, which a step only moves along. */
  boolean isHidden(int quantity) {
    return quantity >= model.state().size() && quantity < model.dimension();
  }

  /** The quantity whose sums and bounds serve for one: a hidden variable has those of its own. */
  int measuredAs(int quantity) {
    return isHidden(quantity) ? model.variableOf(quantity) : quantity;
  }

  /** The quantity that is observed quantity k less its centre. Its bounds are those of k itself. */
  int offset(int k) {
    return model.dimension() + k;
  }

  /** The quantity that is the square of that. */
  int square(int k) {
    return offset(k) + observed;
  }

  /** The number of slots that an orbit keeps. */
  int kept() {
    return growth;
  }
}
