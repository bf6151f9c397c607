package org.regimeatlas.internal.orbit;

/**
 * The rotation number of a planar orbit: the mean turn, in revolutions, from one displacement to
 * the next. The displacement winds once round any invariant circle, so no centre is needed.
 */
final class Rotation {
  private double weights;
  private double turns;
  private double clockwise;
  private double least = 1;
  private double greatest;

  /** A direction in revolutions, measured round a diamond; its mean rate is the true angle's. */
  static double heading(double dx, double dy) {
    double rise = dy / (Math.abs(dx) + Math.abs(dy)) * 0.25;
    return dx < 0 ? 0.5 - rise : rise;
  }

  /** Counts one change of heading. */
  void add(double change) {
    double turn = change - Math.rint(change);
    weights++;
    turns += turn;
    clockwise += turn < 0 ? 1 : 0;
    least = Math.min(least, Math.abs(turn));
    greatest = Math.max(greatest, Math.abs(turn));
  }

  double value() {
    return of(turns / weights, clockwise / weights, least, greatest);
  }

  /**
   * The number in [0, 1/2]. A turn is known only up to a revolution, so the circle is cut at no
   * turn or at half a turn, whichever the orbit stays further from.
   *
   * @param mean the mean of the turns, each taken in [-1/2, 1/2]
   * @param clockwise the share of them that are negative
   * @param least the least size of a turn
   * @param greatest the greatest
   */
  static double of(double mean, double clockwise, double least, double greatest) {
    double turn = least > 0.5 - greatest ? mean + clockwise : mean;
    return Math.abs(turn - Math.rint(turn));
  }
}
