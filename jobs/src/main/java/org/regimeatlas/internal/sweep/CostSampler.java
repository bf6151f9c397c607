package org.regimeatlas.internal.sweep;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.codegen.KernelChoice;
import org.regimeatlas.internal.column.Column;
import org.regimeatlas.internal.column.Columns;
import org.regimeatlas.internal.column.EquilibriumColumns.Equilibria;
import org.regimeatlas.internal.column.RegimeColumns;
import org.regimeatlas.internal.grid.Cells;
import org.regimeatlas.internal.grid.Plane;
import org.regimeatlas.internal.grid.TileComputer;
import org.regimeatlas.internal.model.Axis;
import org.regimeatlas.internal.orbit.Regime;
import org.regimeatlas.internal.store.Footprint;

/**
 * Times a plane's two kinds of work. Orbits are timed on ever finer grids over the same window,
 * since the first ones mostly measure the JIT compiler. The stability map is cheaper for each cell
 * the finer the grid is, so it is timed on patches of the plane itself.
 */
final class CostSampler implements Runnable {
  private static final int FIRST_EDGE = 4;

  /** Its square fits one strip of a tile. */
  private static final int LAST_EDGE = 360;

  /** On a coarser grid, too many lanes are idle while the slowest orbits finish. */
  private static final int TYPICAL_EDGE = 64;

  /** A grid that takes this many seconds is fine enough, if it has {@link #SETTLED}. */
  private static final double ENOUGH = 0.4;

  /** One that takes so many is fine enough in any case. */
  private static final double AMPLE = 1.5;

  /** The cost of a cell has settled if it is at least this share of that on the grid before. */
  private static final double SETTLED = 0.8;

  /** Warm-up is taken to be over after so many seconds of computing. */
  private static final double WARM = 1.5;

  /** The patches lie on a square lattice with this edge. */
  private static final int PATCHES = 3;

  private record TimedCells(Cells cells, double seconds) {}

  /** For one cell. */
  private record Cost(double seconds, double bytes) {}

  private final Plane plane;
  private final KernelChoice choice;
  private volatile @Nullable Estimate latest;

  CostSampler(Plane plane, KernelChoice choice) {
    this.plane = plane;
    this.choice = choice;
  }

  Optional<Estimate> latest() {
    return Optional.ofNullable(latest);
  }

  @Override
  public void run() {
    Cost stability = stabilityMap();
    double begun = processSeconds();
    double spent = 0;
    long computed = 0;
    double before = Double.POSITIVE_INFINITY;
    int edge = FIRST_EDGE;
    while (!Thread.currentThread().isInterrupted()) {
      Plane grid = plane.on(coarse(plane.x(), edge), coarse(plane.y(), edge));
      TileComputer computer = TileComputer.of(grid, choice);
      Columns orbits = grid.columns().only(column -> !isEquilibrium(column));
      TimedCells sample = time(computer, orbits, 0, 0, grid.x().count(), grid.y().count());
      Cells cells = sample.cells();
      spent += sample.seconds();
      computed += cells.size();
      // A finer grid only seems dearer, when some code has just become hot enough to be compiled.
      double each = sample.seconds() / cells.size();
      each = edge > TYPICAL_EDGE ? Math.min(each, before) : each;
      // A sweep has to compile the same code, which is most of the cost of a small one.
      double compiling = Math.max(0, processSeconds() - begun - each * (double) computed);
      double all = (double) plane.cellCount();
      latest =
          new Estimate(
              computer.kernel(),
              cells.size(),
              diverged(cells),
              compiling + all * (each + stability.seconds()),
              all * ((double) Footprint.of(cells) / cells.size() + stability.bytes()));
      boolean finest = edge == LAST_EDGE || grid.cellCount() == plane.cellCount();
      boolean settled = edge >= TYPICAL_EDGE && each >= SETTLED * before;
      boolean enough = sample.seconds() >= (settled ? ENOUGH : AMPLE);
      before = each;
      if (finest || (spent >= WARM && enough && spent > 1.5 * sample.seconds())) {
        return;
      }
      // A slow grid is run again, now with compiled code.
      edge = enough ? edge : Math.min(LAST_EDGE, 2 * edge);
    }
  }

  private Cost stabilityMap() {
    TileComputer computer = TileComputer.of(plane, choice);
    // The very first patch compiles the code.
    int edge = 1;
    patch(computer, edge, 0);
    do {
      edge *= 2;
    } while (2 * edge <= LAST_EDGE && (edge < TYPICAL_EDGE / 2 || isQuick(computer, edge)));
    double seconds = 0;
    double bytes = 0;
    int cells = 0;
    for (int k = 0; k < PATCHES * PATCHES && seconds < WARM; k++) {
      TimedCells sample = patch(computer, edge, k);
      seconds += sample.seconds();
      bytes += (double) Footprint.of(sample.cells());
      cells += sample.cells().size();
      if (cells == plane.cellCount()) {
        break;
      }
    }
    return new Cost(seconds / cells, bytes / cells);
  }

  /** A patch that is slow has a second chance, since it may have been run by cold code. */
  private boolean isQuick(TileComputer computer, int edge) {
    double affordable = AMPLE / 2 / PATCHES / PATCHES;
    double first = patch(computer, edge, 0).seconds();
    return first < affordable
        || (first < ENOUGH && patch(computer, edge, 0).seconds() < affordable);
  }

  /** The patches begin at the centre, and jump about, so that the first few are a fair sample. */
  private TimedCells patch(TileComputer computer, int edge, int number) {
    int place = (PATCHES * PATCHES / 2 + (PATCHES + 1) * number) % (PATCHES * PATCHES);
    int width = Math.min(edge, plane.x().count());
    int height = Math.min(edge, plane.y().count());
    return time(
        computer,
        plane.columns().only(CostSampler::isEquilibrium),
        corner(plane.x(), width, place % PATCHES),
        corner(plane.y(), height, place / PATCHES),
        width,
        height);
  }

  private static int corner(Axis axis, int length, int place) {
    return (int) ((axis.count() / length) * (2L * place + 1) / (2 * PATCHES)) * length;
  }

  private static boolean isEquilibrium(Column column) {
    return column.measure().source() == Equilibria.class;
  }

  private static TimedCells time(
      TileComputer computer, Columns columns, int x, int y, int width, int height) {
    long start = threadNanos();
    Cells cells = computer.compute(columns, x, y, width, height);
    return new TimedCells(cells, (threadNanos() - start) / 1e9);
  }

  /** This thread's own time where the JVM has it, so that a busy machine does not mislead. */
  private static long threadNanos() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported()
        ? threads.getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  /** With the compiler's threads; 0 where it is not known. */
  static double processSeconds() {
    return ProcessHandle.current()
        .info()
        .totalCpuDuration()
        .map(d -> d.toMillis() / 1e3)
        .orElse(0.0);
  }

  private static Axis coarse(Axis axis, int edge) {
    int count = Math.min(edge, axis.count());
    return new Axis(axis.name(), axis.from(), axis.to(), count, axis.logarithmic());
  }

  private static int diverged(Cells cells) {
    double[] regimes = cells.values(RegimeColumns.REGIME);
    return (int) Arrays.stream(regimes).filter(code -> code == Regime.DIVERGED.ordinal()).count();
  }
}
