package org.regimeatlas.internal.grid;

import static org.regimeatlas.internal.codegen.Routine.LANES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.regimeatlas.internal.column.EquilibriumColumns.Equilibria;
import org.regimeatlas.internal.equilibrium.FixedPoints;
import org.regimeatlas.internal.model.Model;

/**
 * Finds the fixed points in every cell. A full search runs on a lattice that depends only on the
 * grid, and the lattice is refined wherever neighbours disagree on the number of points. Between
 * them, {@link CellEquilibria} follows the points by Newton's method.
 */
final class StabilityMap {
  /** Blocks along an axis, at most, before any is refined. */
  private static final int BLOCKS = 32;

  /** The factor by which a block may be refined. */
  private static final int REFINEMENT = 16;

  /** On a smaller plane, compiling vector code takes longer than it saves here. */
  private static final long WORTH_VECTORS = 1 << 23;

  /** Cells {@code from} to {@code to} of an axis. It owns the last only at the axis's end. */
  private record Span(int from, int to, int count, int finest) {
    static List<Span> cover(int count, int first, int length, int refinement) {
      int size = Integer.highestOneBit(Math.max(1, 2 * ((count - 2) / BLOCKS)));
      List<Span> spans = new ArrayList<>();
      long from = Math.min(first, count - 2) / size * (long) size;
      for (; from < first + length && from < count - 1; from += size) {
        int to = (int) Math.min(from + size, count - 1);
        spans.add(new Span((int) from, to, count, Math.max(1, size / refinement)));
      }
      return spans;
    }

    List<Span> halves() {
      int middle = from + (to - from) / 2;
      return to - from <= finest
          ? List.of(this)
          : List.of(new Span(from, middle, count, finest), new Span(middle, to, count, finest));
    }

    int end() {
      return to == count - 1 ? count : to;
    }

    boolean meets(int first, int length) {
      return from < first + length && end() > first;
    }

    boolean isEnd(int index) {
      return index == from || index == to;
    }

    double share(int index) {
      return (double) (index - from) / (to - from);
    }
  }

  private final RootSource source;
  private final CellSettings anywhere;
  private final CellSettings inside;
  private final Cells cells;
  private final Recorder<Equilibria> recorder;
  private final CellEquilibria equilibria;
  private final Map<Long, List<double[]>> anchors = new HashMap<>();

  // The batch of cells that is being gathered.
  private final int[] xs = new int[LANES];
  private final int[] ys = new int[LANES];
  private final int[] indices = new int[LANES];
  private final double[] across = new double[LANES];
  private final double[] up = new double[LANES];

  private StabilityMap(
      RootSource source, int width, CellSettings anywhere, CellSettings inside, Cells cells) {
    this.anywhere = anywhere;
    this.inside = inside;
    this.cells = cells;
    recorder = new Recorder<>(cells, Equilibria.class);
    this.source = source;
    equilibria = new CellEquilibria(source, width);
  }

  /**
   * Fills the columns on fixed points.
   *
   * @param width lanes in a vector, or 1 for scalar code
   * @param anywhere the settings of any cell of the plane
   * @param inside those of a cell of the rectangle, which must be quick
   */
  static void fill(
      Plane plane,
      RootSource source,
      int width,
      CellSettings anywhere,
      CellSettings inside,
      Cells cells) {
    StabilityMap map =
        new StabilityMap(
            source, plane.cellCount() < WORTH_VECTORS ? 1 : width, anywhere, inside, cells);
    int refinement = refinement(plane.model());
    for (Span rows : Span.cover(plane.y().count(), cells.firstY, cells.height, refinement)) {
      for (Span columns : Span.cover(plane.x().count(), cells.firstX, cells.width, refinement)) {
        map.block(columns, rows);
      }
    }
  }

  /**
   * A search that is bounded finds some of very many points, so neighbours disagree wherever the
   * map is chaotic. The lattice is then refined the less, the more a search costs.
   */
  private static int refinement(Model model) {
    double cost = Math.sqrt(model.forcing().cycle()) * model.dimension();
    return FixedPoints.isBounded(model)
        ? Math.max(1, REFINEMENT / Integer.highestOneBit((int) cost))
        : REFINEMENT;
  }

  private void block(Span columns, Span rows) {
    if (!columns.meets(cells.firstX, cells.width) || !rows.meets(cells.firstY, cells.height)) {
      return;
    }
    List<List<double[]>> corners =
        List.of(
            anchor(columns.from, rows.from),
            anchor(columns.to, rows.from),
            anchor(columns.from, rows.to),
            anchor(columns.to, rows.to));
    boolean agree = corners.stream().allMatch(roots -> roots.size() == corners.get(0).size());
    if (!agree && columns.halves().size() + rows.halves().size() > 2) {
      rows.halves().forEach(half -> columns.halves().forEach(part -> block(part, half)));
      return;
    }
    equilibria.enter(corners, agree, anywhere.at(columns.from, rows.from));
    int lastX = Math.min(columns.end(), cells.firstX + cells.width);
    int lastY = Math.min(rows.end(), cells.firstY + cells.height);
    int lanes = 0;
    for (int y = Math.max(rows.from, cells.firstY); y < lastY; y++) {
      for (int x = Math.max(columns.from, cells.firstX); x < lastX; x++) {
        xs[lanes] = x;
        ys[lanes] = y;
        indices[lanes] = cells.index(x, y);
        across[lanes] = columns.share(x);
        up[lanes] = rows.share(y);
        equilibria.setCell(lanes, inside.at(x, y));
        if (++lanes == LANES || (x == lastX - 1 && y == lastY - 1)) {
          batch(lanes, columns, rows);
          lanes = 0;
        }
      }
    }
  }

  private void batch(int lanes, Span columns, Span rows) {
    equilibria.follow(lanes, across, up);
    for (int lane = 0; lane < lanes; lane++) {
      if (columns.isEnd(xs[lane]) && rows.isEnd(ys[lane])) {
        equilibria.take(lane, anchor(xs[lane], ys[lane]));
      } else if (equilibria.isShort(lane)) {
        equilibria.take(lane, source.find(inside.at(xs[lane], ys[lane])));
      }
    }
    Equilibria[] described = equilibria.describe(lanes);
    for (int lane = 0; lane < lanes; lane++) {
      recorder.store(described[lane], indices[lane]);
    }
  }

  private List<double[]> anchor(int x, int y) {
    return anchors.computeIfAbsent(
        (long) y << Integer.SIZE | x, key -> source.find(anywhere.at(x, y)));
  }
}
