package org.regimeatlas.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Op;

/** Generated code in single precision, against the interpreter in double. */
class SinglePrecisionTest {
  private static final int LANES = FloatFormat.SINGLE.lanes();

  private static Memory run(Op op, float[] arguments, int width) {
    Node x = new Graph().input("x");
    Code code = new Code(FloatFormat.SINGLE);
    code.store(
        1,
        Lowering.of(code, new Coefficients(2), List.of(x.map(op)), Map.of(x, code.load(0))).get(0));
    Routine routine = Routine.wide(code, 2, width);
    Memory memory = new Memory(routine.slotCount());
    for (int lane = 0; lane < arguments.length; lane++) {
      memory.setSingle(0, lane, arguments[lane]);
    }
    routine.run(memory, arguments.length, 1, 0, 0);
    return memory;
  }

  /** The error allowed is that of some units in the last place of the argument and the result. */
  @ParameterizedTest
  @CsvSource({
    "EXP, -80, 80", "EXP, -1, 1", "LOG, 0, 1e-38", "LOG, 0.5, 2", "LOG, 0, 1e30", "SQRT, 0, 9",
    "SIN, -50, 50", "COS, -50, 50", "ATAN, -5, 5", "SINH, -3, 3", "TANH, -30, 30", "FLOOR, -9, 9",
    "EXPM1, -1, 1", "LOG1P, -0.9, 1", "ERF, -3, 3"
  })
  void functionsAreAccurateAndTheSameAtEveryWidth(Op op, double least, double greatest) {
    Random random = new Random(op.ordinal());
    // An odd number of lanes leaves half of the last pair unused.
    float[] arguments = new float[LANES - 1];
    for (int lane = 0; lane < arguments.length; lane++) {
      arguments[lane] = (float) random.nextDouble(least, greatest);
    }
    Memory scalar = run(op, arguments, 1);
    List<Memory> vectors =
        List.of(run(op, arguments, 2), run(op, arguments, 4), run(op, arguments, 8));
    for (int lane = 0; lane < arguments.length; lane++) {
      float x = arguments[lane];
      double exact = op.apply(x, 0, 0);
      double moved = Math.abs(op.apply(x * (1 + 0x1p-23), 0, 0) - exact);
      assertThat((double) scalar.getSingle(1, lane))
          .as("at %s", x)
          .isCloseTo(exact, within(8 * Math.ulp((float) exact) + 2 * moved));
      for (Memory vector : vectors) {
        assertThat(vector.getSingle(1, lane)).isEqualTo(scalar.getSingle(1, lane));
      }
    }
  }

  @Test
  void anUndefinedLaneLeavesItsPartnerAlone() {
    Memory memory = run(Op.EXP, new float[] {Float.NaN, 0, 100, -100}, 1);
    assertThat(memory.getSingle(1, 0)).isNaN();
    assertThat(memory.getSingle(1, 1)).isEqualTo(1);
    assertThat(memory.getSingle(1, 2)).isEqualTo(Float.POSITIVE_INFINITY);
    assertThat(memory.getSingle(1, 3)).isZero();
  }
}
