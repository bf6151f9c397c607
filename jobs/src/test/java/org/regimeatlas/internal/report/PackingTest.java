package org.regimeatlas.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackingTest {
  @Test
  void codesOfEveryWidthComeBack() {
    Random random = new Random(1);
    for (int bits = 1; bits <= Integer.SIZE; bits++) {
      int width = 1 + random.nextInt(70);
      int height = 1 + random.nextInt(70);
      int shift = Integer.SIZE - bits;
      int[] codes = random.ints((long) width * height).map(code -> code >> shift).toArray();
      Arrays.fill(codes, codes.length / 3, codes.length / 2, 0);
      assertThat(Packing.unpack(Packing.pack(codes, width), width, height)).isEqualTo(codes);
    }
  }

  @Test
  void aPlaneTakesAlmostNoRoom() {
    int[] codes = IntStream.range(0, 256 * 256).map(i -> 5 * (i % 256) + 77_777).toArray();
    byte[] bytes = Packing.pack(codes, 256);
    assertThat(bytes).hasSizeLessThan(256);
    assertThat(Packing.unpack(bytes, 256, 256)).isEqualTo(codes);
  }

  @Test
  void noBytesAreAllZeros() {
    assertThat(Packing.unpack(Packing.pack(new int[0], 3), 3, 2)).containsOnly(0).hasSize(6);
  }
}
