package org.regimeatlas.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanarEigenvaluesTest {
  private final Routine routine = compile();

  private static Routine compile() {
    Code code = new Code();
    List<Value> parts =
        PlanarEigenvalues.of(IntStream.range(0, 4).mapToObj(code::load).toList()).parts();
    IntStream.range(0, 3).forEach(k -> code.store(4 + k, parts.get(k)));
    return Routine.single(code, 7);
  }

  /** The first, the second, and the imaginary part of the first. */
  private double[] eigenvalues(double... matrix) {
    double[] memory = Arrays.copyOf(matrix, routine.slotCount());
    routine.run(memory);
    return Arrays.copyOfRange(memory, 4, 7);
  }

  @Test
  void theyHaveTheTraceAndTheDeterminantAndComeLargestFirst() {
    Random random = new Random(22);
    for (int k = 0; k < 2_000; k++) {
      double[] m = random.doubles(4, -3, 3).toArray();
      double[] roots = eigenvalues(m);
      assertThat(roots[0] + roots[1]).isCloseTo(m[0] + m[3], within(1e-13));
      assertThat(roots[0] * roots[1] + roots[2] * roots[2])
          .isCloseTo(m[0] * m[3] - m[1] * m[2], within(1e-13));
      assertThat(Math.abs(roots[0])).isGreaterThanOrEqualTo(Math.abs(roots[1]));
      assertThat(roots[2]).isNotNegative();
    }
  }

  @Test
  void aTriangularMatrixGivesItsDiagonalExactly() {
    assertThat(eigenvalues(0.1, 7, 0, -0.3)).containsExactly(-0.3, 0.1, 0);
    assertThat(eigenvalues(1, 0, 5, 1e-30)).containsExactly(1, 1e-30, 0);
    assertThat(eigenvalues(-1, 0, 0, 1)).containsExactly(1, -1, 0);
  }

  @Test
  void aMuchSmallerEigenvalueKeepsItsDigits() {
    // The characteristic polynomial is (z - 1)(z - 1e-12), but for the rounding of its trace.
    assertThat(eigenvalues(1 + 1e-12, -1e-12, 1, 0)[1]).isCloseTo(1e-12, within(1e-26));
  }

  @Test
  void entriesThatNeedScalingAreDeclined() {
    assertThat(eigenvalues(1e200, 1, 1, 1)[0]).isNaN();
    assertThat(eigenvalues(1e-200, 1e-200, 1e-200, 0)[0]).isNaN();
    assertThat(eigenvalues(1, Double.POSITIVE_INFINITY, 0, 1)[0]).isNaN();
  }
}
