package org.regimeatlas.internal.bifurcation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimeatlas.internal.model.Axis;
import org.regimeatlas.internal.model.TestModels;
import org.regimeatlas.internal.orbit.Budget;

/**
 * Maps whose coefficient can be read off, seen in skewed coordinates. Each further variable obeys
 * w' = λ w + d s for a square s of the critical ones, so that w = d s/(1 - λ) on the centre
 * manifold; it acts back on them through a sum of terms c w.
 */
class NormalFormTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void flip(int dimension) {
    Skewed map = new Skewed(dimension, 1);
    String u = map.coordinate(0);
    Bifurcation found =
        map.atOrigin(
            u + "^2",
            "-(1 + 2*a)*%1$s + 0.4*%1$s^2 - 0.1*%1$s^3 + %1$s*%2$s".formatted(u, map.sum()));
    double expected = (0.4 * 0.4 - 0.1 + map.feedback) / map.squaredLength(0);
    assertThat(found.type()).isEqualTo(BifurcationType.FLIP);
    assertThat(found.coefficient()).isCloseTo(expected, withinPercentage(1e-8));
    assertThat(found.criticality())
        .isEqualTo(expected > 0 ? Criticality.SUPERCRITICAL : Criticality.SUBCRITICAL);
    assertThat(found.transversality()).isCloseTo(2, within(1e-10));
    assertThat(found.warnings()).isEmpty();
  }

  /** The radius obeys r' = r(1 + k r²), and r² = 2|z|² when q has unit length. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
  void neimarkSacker(int dimension) {
    Skewed map = new Skewed(dimension, 2);
    String u = map.coordinate(0);
    String v = map.coordinate(1);
    String square = "(%s^2 + %s^2)".formatted(u, v);
    String gain = "(1 - 3*a - 0.1*%s + %s)".formatted(square, map.sum());
    Bifurcation found =
        map.atOrigin(
            square,
            "%s*(cos(1.2)*%s - sin(1.2)*%s)".formatted(gain, u, v),
            "%s*(sin(1.2)*%s + cos(1.2)*%s)".formatted(gain, u, v));
    double expected = 4 * (map.feedback - 0.1) / (map.squaredLength(0) + map.squaredLength(1));
    assertThat(found.type()).isEqualTo(BifurcationType.NEIMARK_SACKER);
    assertThat(found.coefficient()).isCloseTo(expected, withinPercentage(1e-8));
    assertThat(found.criticality())
        .isEqualTo(expected < 0 ? Criticality.SUPERCRITICAL : Criticality.SUBCRITICAL);
    assertThat(found.angle()).isCloseTo(1.2, within(1e-10));
    assertThat(found.transversality()).isCloseTo(-3, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void fold(int dimension) {
    Skewed map = new Skewed(dimension, 1);
    String u = map.coordinate(0);
    Bifurcation found =
        map.atOrigin(u + "^2", "%1$s + a - 0.7*%1$s^2 + %1$s*%2$s".formatted(u, map.sum()));
    double length = Math.sqrt(map.squaredLength(0));
    assertThat(found.type()).isEqualTo(BifurcationType.FOLD);
    assertThat(found.coefficient()).isCloseTo(-0.7 / length, withinPercentage(1e-8));
    assertThat(found.transversality()).isCloseTo(length, within(1e-10));
    assertThat(found.criticality()).isNull();
  }

  /** The branches u = a and u = -2a cross, and neither lies in a coordinate plane. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void transcritical(int dimension) {
    Skewed map = new Skewed(dimension, 1);
    String u = map.coordinate(0);
    Bifurcation found = map.atOrigin(u, "%1$s + 0.5*(%1$s - a)*(%1$s + 2*a)".formatted(u));
    assertThat(found.type()).isEqualTo(BifurcationType.TRANSCRITICAL);
    assertThat(Math.abs(found.transversality())).isCloseTo(1.5, within(1e-8));
  }

  /** The state is x = T (u, w) for a seeded matrix T whose diagonal dominates. */
  private static final class Skewed {
    private final int n;
    private final RealMatrix skew;
    private final RealMatrix inverse;
    private final double[] decay;
    private final double[] drive;
    private final double[] effect;
    private final int critical;
    private double feedback;

    Skewed(int n, int critical) {
      this.n = n;
      this.critical = critical;
      Random random = new Random(17L * n + critical);
      skew = MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(1.3);
      for (int k = 0; k < n * n; k++) {
        skew.addToEntry(k / n, k % n, random.nextDouble(-0.4, 0.4));
      }
      inverse = MatrixUtils.inverse(skew);
      decay = random.doubles(n, -0.7, 0.7).toArray();
      drive = random.doubles(n, -1, 1).toArray();
      effect = random.doubles(n, -1, 1).toArray();
      for (int i = critical; i < n; i++) {
        feedback += effect[i] * drive[i] / (1 - decay[i]);
      }
    }

    String coordinate(int index) {
      return combination(inverse.getRow(index), 0, j -> "x" + j);
    }

    String sum() {
      return combination(effect, critical, this::coordinate);
    }

    double squaredLength(int column) {
      return skew.getColumnVector(column).dotProduct(skew.getColumnVector(column));
    }

    /** The one bifurcation at x = 0 and a = 0, given the critical variables' equations. */
    Bifurcation atOrigin(String square, String... equations) {
      List<String> next = new ArrayList<>(List.of(equations));
      for (int i = critical; i < n; i++) {
        next.add("%s*%s + %s*%s".formatted(decay[i], coordinate(i), drive[i], square));
      }
      String[] skewed =
          IntStream.range(0, n)
              .mapToObj(i -> combination(skew.getRow(i), 0, next::get))
              .toArray(String[]::new);
      String start =
          IntStream.range(0, n).mapToObj(i -> "x" + i + "=0.01").collect(Collectors.joining(" "));
      Axis axis = new Axis("a", -0.011, 0.013, 2, false);
      List<Bifurcation> found =
          Scan.along(TestModels.map(start, "a=0", skewed), axis, Budget.DRAFT)
              .bifurcations()
              .stream()
              .filter(b -> b.period() == 1 && Math.abs(b.point()[0]) < 1e-6)
              .toList();
      assertThat(found).hasSize(1);
      assertThat(found.get(0).value()).isCloseTo(0, within(1e-12));
      assertThat(found.get(0).point()).containsExactly(new double[n], within(1e-10));
      return found.get(0);
    }

    private String combination(double[] factors, int from, IntFunction<String> terms) {
      return IntStream.range(from, n)
          .mapToObj(j -> " + " + factors[j] + "*(" + terms.apply(j) + ")")
          .collect(Collectors.joining("", "(0", ")"));
    }
  }
}
