package org.regimeatlas.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassCompilerTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 100, 101, 250})
  void aSequenceOfAnyLengthRunsItsPassesInOrderAndRepeats(int count) {
    List<Integer> ran = new ArrayList<>();
    List<Pass> passes = IntStream.range(0, count).mapToObj(k -> noting(k, ran)).toList();
    PassCompiler.sequence(passes, false).run(new double[0], 0, 0, 0, 3, 0, 0);
    assertThat(ran).isEqualTo(IntStream.range(0, 3 * count).mapToObj(k -> k % count).toList());
  }

  private static Pass noting(int number, List<Integer> ran) {
    return new Pass() {
      @Override
      public void run(
          double[] memory, int from, int to, int row, int repeats, double first, double second) {
        ran.add(number);
      }
    };
  }
}
