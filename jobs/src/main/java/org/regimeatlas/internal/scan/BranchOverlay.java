package org.regimeatlas.internal.scan;

import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.regimeatlas.internal.bifurcation.Bifurcation;
import org.regimeatlas.internal.bifurcation.BifurcationType;
import org.regimeatlas.internal.bifurcation.Branch;
import org.regimeatlas.internal.bifurcation.Criticality;
import org.regimeatlas.internal.equilibrium.Stability;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.figure.Mark;
import org.regimeatlas.internal.figure.Palette;
import org.regimeatlas.internal.figure.Panel;
import org.regimeatlas.internal.figure.Style;
import org.regimeatlas.internal.inspect.Extent;
import org.regimeatlas.internal.model.Equations;
import org.regimeatlas.internal.output.Text;

/** The exact branches and bifurcations, drawn over a diagram. */
final class BranchOverlay {
  /** Longer cycles would bury the diagram: they are drawn only while stable, and not marked. */
  private static final int LONGEST_IN_FULL = 4;

  private static final int LONGEST_MARKED = 8;

  private final AxisScan scan;
  private final List<Branch> branches;
  private final List<Bifurcation> bifurcations;

  BranchOverlay(AxisScan scan) {
    this.scan = scan;
    branches = scan.exact().branches();
    bifurcations = scan.exact().bifurcations();
  }

  /** A range that also shows the fixed points, but for branches that run far from the rest. */
  Extent widen(Extent attractors, int variable) {
    Extent core = attractors;
    for (Bifurcation found : bifurcations) {
      double value = found.point()[variable];
      if (found.period() == 1 && attractors.distance(value) <= 5 * attractors.size()) {
        core = core.with(value);
      }
    }
    Extent inner = core;
    Extent wide = core;
    for (Branch branch : branches) {
      if (branch.period() == 1) {
        double[] values =
            branch.samples().stream()
                .map(sample -> sample.orbit()[0][variable])
                .sorted(Comparator.comparingDouble(v -> inner.distance(v) + 1e-9 * Math.abs(v)))
                .mapToDouble(Double::doubleValue)
                .toArray();
        double size =
            inner.size() > 1e-100 ? inner.size() : 3 * Math.abs(values[values.length / 2]);
        Extent from = inner.isEmpty() ? Extent.EMPTY.with(values[0]) : inner;
        if (from.distance(values[values.length - 1]) <= size) {
          wide = wide.with(values);
        } else if (from.distance(values[0]) <= size) {
          wide =
              wide.with(Arrays.stream(values).filter(v -> from.distance(v) <= size / 2).toArray());
        }
      }
    }
    return wide;
  }

  void draw(Panel panel, int variable) {
    double jump = modulus(variable) / 2;
    for (boolean cycles : new boolean[] {true, false}) {
      for (boolean stable : new boolean[] {false, true}) {
        DoubleStream.Builder xs = DoubleStream.builder();
        DoubleStream.Builder ys = DoubleStream.builder();
        for (Branch branch : branches) {
          if (branch.period() > 1 == cycles && (stable || branch.period() <= LONGEST_IN_FULL)) {
            trace(branch, variable, stable, jump, xs, ys);
          }
        }
        double[] across = xs.build().toArray();
        if (across.length > 0) {
          String label = (stable ? "stable " : "unstable ") + (cycles ? "cycle" : "fixed point");
          int colour = stable ? Palette.INK : Palette.VERMILION;
          panel.line(label, colour, stroke(cycles, stable), across, ys.build().toArray());
        }
      }
    }
    for (BifurcationType type : BifurcationType.values()) {
      mark(panel, variable, type, false);
      mark(panel, variable, type, true);
    }
  }

  /** A dotted line at each value where a fixed point gains or loses its stability. */
  void plumb(Panel panel) {
    principal().forEach(found -> panel.plumb(found.value(), Palette.GREY, Style.DOTTED));
  }

  /** Writes those values at the top of a panel, each in the first row that has room. */
  void label(Panel panel) {
    panel.layer(
        (g, frame) -> {
          g.setFont(Style.NOTE);
          List<Rectangle2D> taken = new ArrayList<>();
          for (Bifurcation found : principal()) {
            String text = Text.number(found.value(), 6).replace('-', '−');
            double width = Style.NOTE.getStringBounds(text, g.getFontRenderContext()).getWidth();
            double x = frame.x(found.value());
            x += x + width + 6 < frame.area().getMaxX() ? 3 : -3 - width;
            for (int row = 0; row < 3; row++) {
              double top = frame.area().getY() + 3 + 14 * row;
              Rectangle2D box = new Rectangle2D.Double(x - 1, top, width + 2, 13);
              if (taken.stream().noneMatch(box::intersects)) {
                taken.add(box);
                g.setColor(Color.WHITE);
                g.fill(box);
                g.setColor(Style.INK);
                g.drawString(text, (float) x, (float) top + 11);
                break;
              }
            }
          }
        });
  }

  private List<Bifurcation> principal() {
    List<Bifurcation> principal = new ArrayList<>();
    for (Bifurcation found : bifurcations) {
      if (found.period() == 1
          && found.attracting()
          && principal.stream().noneMatch(other -> isBeside(found, other))) {
        principal.add(found);
      }
    }
    return principal;
  }

  private static boolean isBeside(Bifurcation a, Bifurcation b) {
    return Math.abs(a.value() - b.value()) <= 1e-7 * Math.abs(a.value());
  }

  private static Stroke stroke(boolean cycle, boolean stable) {
    if (stable) {
      return Style.solid(cycle ? 0.7 : 1.6);
    }
    return cycle ? Style.dashed(0.7, 2.5, 2) : Style.DASHED;
  }

  /** Adds the stable or the unstable pieces of a branch, each after a NaN. */
  private static void trace(
      Branch branch,
      int variable,
      boolean stable,
      double jump,
      DoubleStream.Builder xs,
      DoubleStream.Builder ys) {
    for (int phase = 0; phase < branch.period(); phase++) {
      boolean open = false;
      for (int k = 1; k < branch.samples().size(); k++) {
        Branch.Sample from = branch.samples().get(k - 1);
        Branch.Sample to = branch.samples().get(k);
        double start = from.orbit()[phase][variable];
        double end = to.orbit()[phase][variable];
        boolean sink = from.stability() == Stability.SINK || to.stability() == Stability.SINK;
        boolean drawn = sink == stable && Math.abs(end - start) <= jump;
        if (drawn && !open) {
          xs.add(Double.NaN).accept(from.value());
          ys.add(Double.NaN).accept(start);
        }
        if (drawn) {
          xs.accept(to.value());
          ys.accept(end);
        }
        open = drawn;
      }
    }
  }

  private void mark(Panel panel, int variable, BifurcationType type, boolean subcritical) {
    List<Bifurcation> shown =
        bifurcations.stream()
            .filter(found -> found.type() == type && found.period() <= LONGEST_MARKED)
            .filter(found -> found.period() == 1 || found.attracting())
            .filter(found -> found.criticality() == Criticality.SUBCRITICAL == subcritical)
            .filter(found -> panel.shows(found.value(), found.point()[variable]))
            .toList();
    if (shown.isEmpty()) {
      return;
    }
    String name = type == BifurcationType.NEIMARK_SACKER ? "Neimark-Sacker" : type.label();
    panel.marks(
        subcritical ? "subcritical " + name : name,
        subcritical ? 0xFFFFFF : colour(type),
        switch (type) {
          case FOLD -> Mark.SQUARE;
          case TRANSCRITICAL -> Mark.DIAMOND;
          case FLIP -> Mark.TRIANGLE;
          case NEIMARK_SACKER -> Mark.CIRCLE;
        },
        shown.stream().mapToDouble(Bifurcation::value).toArray(),
        shown.stream().mapToDouble(found -> found.point()[variable]).toArray());
  }

  private static int colour(BifurcationType type) {
    return switch (type) {
      case FOLD -> Palette.GREEN;
      case TRANSCRITICAL -> Palette.SKY;
      case FLIP -> Palette.PURPLE;
      case NEIMARK_SACKER -> Palette.ORANGE;
    };
  }

  /** The length of a wrapped variable's circle; infinite for any other variable. */
  private double modulus(int variable) {
    Equations equations = new Equations(scan.study().scenario().base());
    Node length = equations.modulus(variable);
    if (length == null) {
      return Double.POSITIVE_INFINITY;
    }
    double[] parameters =
        Arrays.copyOf(scan.scenarios().get(0).parameters(), equations.parameters().size());
    double[] state = new double[scan.state().size()];
    return Math.abs(equations.program(List.of(length)).evaluate(state, parameters)[0]);
  }
}
