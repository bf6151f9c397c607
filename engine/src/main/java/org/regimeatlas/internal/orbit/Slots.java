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

  // What an orbit is given for a round.
  /** For each variable, 0 if it is left out of the tangent vectors, else 1. */
  final int awake;

  /** For each variable, the least size against which its changes are measured. */
  final int leastScale;

  /** For each variable, its size at the start, and its mean in the round before. */
  final int startSize;

  final int previousMean;

  // What a round moves on.
  /** Component i of tangent vector k is at {@code frame + k * dimension + i}. */
  final int frame;

  /** The log of the factor by which the worst of the past rounding errors has grown by now. */
  final int amplification;

  /** The greatest that the amplification has been. */
  final int sensitivity;

  final int state;

  /** For each variable, how many times over it has been scaled up to keep it from underflow. */
  final int debt;

  // Sums over the measured steps of a round.
  /**
   * For each exponent, the log of its vector's growth. With {@link #volume}, the last is the
   * volume's until {@link SummaryCode} has run.
   */
  final int growth;

  final int weightedGrowth;

  /** The trend in the growth rate of the first vector. */
  final int trend;

  final int weightedSum;

  /** The sum of the squares of the first vector's growth in each segment, and the last of them. */
  final int squaredGrowth;

  final int finalGrowth;

  // What else a Round takes from every lane; its methods say what these are.
  final int size;
  final int spread;
  final int scale;
  final int unsteadiness;
  final int centre;

  // What it takes if bounds are recorded.
  final int min;
  final int max;

  // What it takes only if it may matter: sets of variables, as bits, and the checkpoints.
  final int stuck;
  final int zeros;
  final int revived;
  final int vanishing;
  final int negligible;
  final int falling;

  /** A table with a row for each checkpoint: the state, the debts and the first vector's growth. */
  final int checkpoints;

  final int checkpointSize;

  /** The bits that {@link Round} names, and the union of those sets. It reads this first. */
  final int flags;

  // What stays in the lanes.
  /** For each exponent, the blocks whose growth overflowed, vanished or drowned in rounding. */
  final int lost;

  /** Not 0 if the round ends where it was at another checkpoint. */
  final int repeats;

  /** The bitwise or of the populations' values; in an {@link EscapeBatch}, its answer. */
  final int signs;

  /** For each variable, how often it has rounded to zero and been given a trace again. */
  final int revivals;

  /** The greatest size of a variable's sum over a block; NaN if one was undefined. */
  final int peak;

  /** The least and the greatest of each working coordinate at the checkpoints. */
  final int low;

  final int high;

  /** The steps that an {@link EscapeBatch} may take. */
  final int replayed;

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

  /** The slots of {@link Rotation}. */
  final int rotation;

  /** The product of the Jacobians, row by row. Only the free variables' entries mean anything. */
  final int monodromy;

  /** For each variable, the product of its own diagonal entries of the Jacobians. */
  final int invasion;

  /** The powers of two by which the monodromy, the determinant and those have been divided. */
  final int shift;

  final int determinantShift;
  final int invasionShift;

  /** For each variable, 0 if it is held at zero, else 1. */
  final int free;

  /** The same, but 0 for a counter too, which keeps its exact value. */
  final int movable;

  /** By how much a lap fails to close, and the greatest of that relative to the scale. */
  final int residual;

  final int miss;

  /** Newton's step, and the same measure of it. */
  final int step;

  final int stepLength;

  /** The slots of {@link MultiplierCode}. */
  final int multipliers;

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
    awake = take(dimension);
    leastScale = take(dimension);
    startSize = take(dimension);
    previousMean = take(dimension);
    frame = take(vectors * dimension);
    amplification = take(1);
    sensitivity = take(1);
    state = take(dimension);
    debt = take(dimension);
    growth = take(dimension);
    weightedGrowth = take(dimension);
    trend = take(1);
    weightedSum = take(quantities);
    squaredGrowth = take(1);
    finalGrowth = take(1);
    size = take(dimension);
    spread = take(dimension);
    scale = take(dimension);
    unsteadiness = take(1);
    centre = take(observed);
    min = take(quantities);
    max = take(quantities);
    stuck = take(1);
    zeros = take(1);
    revived = take(1);
    vanishing = take(1);
    negligible = take(1);
    falling = take(1);
    checkpointSize = growth + 1 - state;
    checkpoints = take((Round.SEGMENTS + 1) * checkpointSize);
    flags = take(1);
    lost = take(dimension);
    repeats = take(1);
    signs = take(1);
    revivals = take(dimension);
    peak = take(1);
    low = take(dimension);
    high = take(dimension);
    replayed = take(1);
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
    rotation = take(Rotation.SLOTS);
    monodromy = take(dimension * dimension);
    invasion = take(dimension);
    shift = take(1);
    determinantShift = take(1);
    invasionShift = take(dimension);
    free = take(dimension);
    movable = take(dimension);
    residual = take(dimension);
    miss = take(1);
    step = take(dimension);
    stepLength = take(1);
    multipliers = take(MultiplierCode.SLOTS);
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

  /** The number of slots that an orbit takes into a round. */
  int loaded() {
    return growth;
  }
}
