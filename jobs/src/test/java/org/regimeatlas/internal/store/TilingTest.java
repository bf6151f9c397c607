package org.regimeatlas.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimeatlas.internal.study.StudyReader;

class TilingTest {
  @Property(seed = "1", tries = 40)
  void stripsOfTilesCoverEachCellOnce(
      @ForAll @IntRange(min = 2, max = 700) int width,
      @ForAll @IntRange(min = 2, max = 700) int height,
      @ForAll @IntRange(min = 3, max = 800) int edge) {
    int[] covered = new int[width * height];
    for (Tile tile : new Tiling(width, height, edge).tiles()) {
      for (Tile strip : tile.strips()) {
        assertThat(strip.cellCount()).isLessThanOrEqualTo(Tile.STRIP_CELLS);
        for (int i = 0; i < strip.cellCount(); i++) {
          int y = strip.firstY() + i / strip.width();
          covered[y * width + strip.firstX() + i % strip.width()]++;
        }
      }
    }
    assertThat(Arrays.stream(covered).distinct()).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource({"40, 2, 32", "1024, 2, 128", "2048, 2, 256", "10000, 2, 1024", "100000, 1000, 512"})
  void theDefaultTileGivesEachCoreSixteen(int count, int cores, int edge) {
    String study =
        """
        model = herd
        axes.x { name = h, from = 1, to = 2, count = %d }
        axes.y { name = r, from = 1, to = 2, count = %<d }
        """;
    assertThat(Tiling.of(StudyReader.parse("s", study.formatted(count)), cores).edge())
        .isEqualTo(edge);
  }
}
