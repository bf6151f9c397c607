package org.regimeatlas.internal.grid;

import java.io.Serializable;
import org.regimeatlas.internal.model.Axis;
import org.regimeatlas.internal.model.Scenario;
import org.regimeatlas.internal.orbit.Budget;

/**
 * All that decides the cells of a sweep.
 *
 * @param starts further seeded starting points in each cell; 0 for none
 * @param seed the seed of those points
 * @param bounds whether to record the least and greatest value of each variable
 */
public record Plane(
    Scenario scenario, Axis x, Axis y, Budget budget, int starts, long seed, boolean bounds)
    implements Serializable {

  public long cellCount() {
    return (long) x.count() * y.count();
  }

  /** Whether an axis varies the starting state, so that the cells show basins of attraction. */
  public boolean showsBasins() {
    return x.isInitial() || y.isInitial();
  }
}
