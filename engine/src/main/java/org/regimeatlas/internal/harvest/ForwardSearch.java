package org.regimeatlas.internal.harvest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.model.Interval;

/**
 * Forward dynamic programming on a grid of efforts, which finds the rhythm of a pulsed harvest
 * where Newton's method cannot. States are exact; of the paths that reach one bin of the state
 * space at a step, only the richest goes on.
 */
final class ForwardSearch {
  private static final int EFFORTS = 24;
  private static final int MOST_BINS = 1500;
  private static final long WORK = 25_000_000;

  /** Steps that are discounted by more than e to this power keep the guide's efforts. */
  private static final double NEGLIGIBLE = 14;

  private record Path(@Nullable Path before, double effort, double[] state, double value) {}

  private final Stages stages;
  private final Policy guide;
  private final double[][] costates;
  private final int steps;
  private final int binsAlong;

  /** The costates of a good policy price the differences between the states in one bin. */
  ForwardSearch(Stages stages, Policy guide, double[][] costates) {
    this.stages = stages;
    this.guide = guide;
    this.costates = costates;
    HarvestProblem problem = stages.problem();
    steps = (int) Math.min(problem.horizon(), Math.ceil(NEGLIGIBLE / problem.discount()));
    double bins = Math.min(MOST_BINS, WORK / ((EFFORTS + 2.0) * steps * stages.workPerStep()));
    binsAlong = (int) StrictMath.pow(bins, 1.0 / guide.states()[0].length);
  }

  /** The efforts of the few best paths; none where the grid would be too coarse to tell. */
  List<double[]> candidates() {
    if (binsAlong < 3) {
      return List.of();
    }
    List<Path> paths = List.of(new Path(null, 0, guide.states()[0], 0));
    for (int t = 0; t < steps; t++) {
      paths = thinned(extended(paths, t), t + 1);
    }
    return paths.stream()
        .sorted(Comparator.comparingDouble(path -> -worth(path, steps)))
        .limit(3)
        .map(this::efforts)
        .toList();
  }

  private List<Path> extended(List<Path> paths, int t) {
    Interval bounds = stages.problem().bounds();
    int n = guide.states()[0].length;
    double[] results = new double[n + 1];
    List<Path> longer = new ArrayList<>();
    for (Path path : paths) {
      for (int k = -1; k <= EFFORTS; k++) {
        double effort = k < 0 ? guide.effort()[t] : bounds.low() + bounds.width() * k / EFFORTS;
        stages.advance(path.state(), effort, results);
        double[] state = Arrays.copyOf(results, n);
        double value = path.value() + stages.weight(t) * results[n];
        if (Double.isFinite(value) && (t + 1 == costates.length || stages.isAllowed(state))) {
          longer.add(new Path(path, effort, state, value));
        }
      }
    }
    return longer;
  }

  private List<Path> thinned(List<Path> paths, int t) {
    int[] bin = new int[paths.size()];
    int count = 1;
    for (int i = 0; i < guide.states()[0].length; i++) {
      double[] places = places(paths, i);
      double low = Arrays.stream(places).min().orElse(0);
      double width = Arrays.stream(places).max().orElse(0) - low;
      for (int k = 0; k < bin.length; k++) {
        bin[k] += count * Math.min(binsAlong - 1, (int) (binsAlong * (places[k] - low) / width));
      }
      count *= binsAlong;
    }
    @Nullable Path[] best = new Path[count];
    for (int k = 0; k < bin.length; k++) {
      Path rival = best[bin[k]];
      if (rival == null || worth(paths.get(k), t) > worth(rival, t)) {
        best[bin[k]] = paths.get(k);
      }
    }
    return Arrays.stream(best).filter(Objects::nonNull).toList();
  }

  /** One coordinate, squeezed so that a runaway path does not take all the bins. */
  private double[] places(List<Path> paths, int variable) {
    double usual = Double.MIN_NORMAL;
    for (int t = 0; t < steps; t++) {
      usual = Math.max(usual, Math.abs(guide.states()[t][variable]));
    }
    double[] places = new double[paths.size()];
    for (int k = 0; k < places.length; k++) {
      double x = paths.get(k).state()[variable];
      places[k] = x / (usual + Math.abs(x));
    }
    return places;
  }

  /** The profit so far, and what the state at index {@code t} is worth to first order. */
  private double worth(Path path, int t) {
    double worth = path.value();
    for (int i = 0; t < costates.length && i < path.state().length; i++) {
      worth += costates[t][i] * path.state()[i];
    }
    return worth;
  }

  private double[] efforts(Path last) {
    double[] efforts = guide.effort().clone();
    int t = steps;
    for (Path path = last; path != null && t > 0; path = path.before()) {
      efforts[--t] = path.effort();
    }
    return efforts;
  }
}
