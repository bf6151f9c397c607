package org.regimeatlas.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Op;

/** The generated functions against {@link StrictMath}, which is good to one unit itself. */
class ElementaryTest {
  private static DoubleUnaryOperator compiled(Op op) {
    Node x = new Graph().input("x");
    Compiled.Evaluator evaluator = new Compiled(List.of(x.map(op)), List.of(x), 1).evaluator();
    return value -> {
      evaluator.set(0, 0, value);
      evaluator.run(1);
      return evaluator.get(0, 0);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "EXP, 1e-9, 700, 2",
    "LOG, 1e-320, 1e300, 2",
    "LOG, 0.5, 2, 2",
    "SIN, 1e-9, 1e9, 2",
    "COS, 1e-9, 1e9, 2",
    "TAN, 1e-9, 1e9, 4",
    "ATAN, 1e-9, 1e9, 3",
    "SINH, 1e-9, 700, 3",
    "COSH, 1e-9, 700, 3",
    "TANH, 1e-9, 700, 5",
    "FLOOR, 1e-9, 1e18, 0"
  })
  void errorIsAFewUnitsInTheLastPlace(Op op, double least, double greatest, double units) {
    DoubleUnaryOperator function = compiled(op);
    Random random = new Random(op.ordinal());
    double worst = 0;
    for (int k = 0; k < 50_000; k++) {
      double size = Math.exp(random.nextDouble(Math.log(least), Math.log(greatest)));
      double x = op == Op.LOG || k % 2 == 0 ? size : -size;
      double exact = op.apply(x, 0, 0);
      worst = Math.max(worst, Math.abs(function.applyAsDouble(x) - exact) / Math.ulp(exact));
    }
    assertThat(worst).isLessThanOrEqualTo(units);
  }

  @Test
  void anAntilogIsAsGoodAsItsLogarithmAndStaysWithinItsLimit() {
    Code code = new Code();
    code.store(0, Elementary.antilog(code.load(0), 600));
    Routine routine = Routine.single(code, 1);
    DoubleUnaryOperator antilog =
        log -> {
          double[] memory = {log};
          routine.run(memory);
          return memory[0];
        };
    Random random = new Random(600);
    for (int k = 0; k < 20_000; k++) {
      double log = random.nextDouble(-1, 1) * (k % 2 == 0 ? 2 : 600);
      double exact = StrictMath.exp(log);
      assertThat(Math.abs(antilog.applyAsDouble(log) - exact))
          .isLessThanOrEqualTo(5 * Math.ulp(exact) + exact * Math.ulp(log));
    }
    assertThat(antilog.applyAsDouble(0)).isEqualTo(1);
    assertThat(antilog.applyAsDouble(-1e300)).isEqualTo(antilog.applyAsDouble(-600));
    assertThat(antilog.applyAsDouble(Double.NaN)).isEqualTo(antilog.applyAsDouble(600));
  }

  @ParameterizedTest
  @EnumSource(names = {"EXP", "LOG", "SIN", "COS", "ATAN", "SINH", "COSH", "TANH", "FLOOR", "SIGN"})
  void edgesFollowTheReference(Op op) {
    DoubleUnaryOperator function = compiled(op);
    for (double x : List.of(0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)) {
      assertThat(Double.valueOf(function.applyAsDouble(x) + 0.0))
          .as("at %s", x)
          .isEqualTo(Double.valueOf(op.apply(x, 0, 0) + 0.0));
    }
  }
}
