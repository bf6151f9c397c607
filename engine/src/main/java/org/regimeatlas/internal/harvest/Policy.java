package org.regimeatlas.internal.harvest;

/**
 * Efforts and what follows from them. Index 0 is the step t = 1.
 *
 * @param states one more than there are efforts: the last is what remains after the horizon
 * @param profit at each step, not discounted
 * @param value the discounted sum; minus infinity if the efforts are not feasible
 */
public record Policy(double[] effort, double[][] states, double[] profit, double value) {
  boolean isFeasible() {
    return value > Double.NEGATIVE_INFINITY;
  }
}
