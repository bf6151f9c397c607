package org.regimeatlas.internal.store;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.regimeatlas.internal.grid.Plane;

/**
 * The names of a plane's Parquet columns. They differ from each other even if case is ignored, as
 * Spark and DuckDB ignore it, and hold only letters, digits and underscores.
 */
public final class ColumnNames {
  public static final String CELL_X = "cell_x";
  public static final String CELL_Y = "cell_y";
  public static final String REGIME = "regime";
  public static final String PERIOD = "period";
  public static final String LYAPUNOV_ERROR = "lyapunov_error";
  public static final String ROTATION = "rotation";
  public static final String STEPS = "steps";
  public static final String EXTINCT = "extinct";
  public static final String WENT_NEGATIVE = "went_negative";
  public static final String EQUILIBRIA = "equilibria";
  public static final String STABILITY = "stability";
  public static final String INSTABILITY = "instability";
  public static final String SPECTRAL_RADIUS = "spectral_radius";

  /** Only with {@link Plane#starts}. */
  public static final String ATTRACTORS = "attractors";

  /** Only with {@link Plane#showsBasins}. */
  public static final String BASIN = "basin";

  private final List<String> variables;
  private final List<String> all = new ArrayList<>(List.of(CELL_X, CELL_Y));
  private final String x;
  private final String y;

  public ColumnNames(Plane plane) {
    variables = distinct(plane.scenario().model().state());
    addResults(plane);
    Set<String> taken = new HashSet<>(all.stream().map(ColumnNames::folded).toList());
    String plainX = plain(plane.x().name());
    String plainY = plain(plane.y().name());
    boolean alike = folded(plainX).equals(folded(plainY));
    boolean keepsY = !alike && taken.add(folded(plainY));
    x = prefixedUntilFree(alike ? "x_" + plainX : plainX, "x_", taken);
    y = keepsY ? plainY : prefixedUntilFree("y_" + plainY, "y_", taken);
    all.addAll(2, List.of(x, y));
  }

  /** The column of the x axis's values. */
  public String x() {
    return x;
  }

  /** The column of the y axis's values. */
  public String y() {
    return y;
  }

  /** The column of an exponent; index 0 is the largest, {@code lyapunov_1}. */
  public static String lyapunov(int index) {
    return "lyapunov_" + (index + 1);
  }

  public String mean(int variable) {
    return "mean_" + variables.get(variable);
  }

  /** Only with {@link Plane#bounds}. */
  public String min(int variable) {
    return "min_" + variables.get(variable);
  }

  /** Only with {@link Plane#bounds}. */
  public String max(int variable) {
    return "max_" + variables.get(variable);
  }

  public String equilibrium(int variable) {
    return "equilibrium_" + variables.get(variable);
  }

  /** Every column, in the files' order. */
  public List<String> all() {
    return List.copyOf(all);
  }

  private void addResults(Plane plane) {
    int dimension = variables.size();
    all.addAll(List.of(REGIME, PERIOD));
    for (int i = 0; i < dimension; i++) {
      all.add(lyapunov(i));
    }
    all.addAll(List.of(LYAPUNOV_ERROR, ROTATION, STEPS, EXTINCT, WENT_NEGATIVE));
    for (int i = 0; i < dimension; i++) {
      all.add(mean(i));
    }
    for (int i = 0; plane.bounds() && i < dimension; i++) {
      all.addAll(List.of(min(i), max(i)));
    }
    all.addAll(List.of(EQUILIBRIA, STABILITY, INSTABILITY, SPECTRAL_RADIUS));
    for (int i = 0; i < dimension; i++) {
      all.add(equilibrium(i));
    }
    if (plane.starts() > 0) {
      all.add(ATTRACTORS);
    }
    if (plane.showsBasins()) {
      all.add(BASIN);
    }
  }

  /** A variable whose name an earlier one has taken gets its own position, from 1, appended. */
  private static List<String> distinct(List<String> state) {
    List<String> names = new ArrayList<>(state.stream().map(ColumnNames::plain).toList());
    Set<String> taken = new HashSet<>();
    List<Integer> repeats = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (!taken.add(folded(names.get(i)))) {
        repeats.add(i);
      }
    }
    for (int i : repeats) {
      do {
        names.set(i, names.get(i) + "_" + (i + 1));
      } while (!taken.add(folded(names.get(i))));
    }
    return names;
  }

  private static String prefixedUntilFree(String name, String prefix, Set<String> taken) {
    return taken.add(folded(name)) ? name : prefixedUntilFree(prefix + name, prefix, taken);
  }

  private static String plain(String name) {
    return name.replaceAll("[^\\p{L}\\p{M}\\p{N}_]", "_");
  }

  private static String folded(String name) {
    return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
