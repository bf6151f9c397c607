package org.regimeatlas.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regimeatlas.internal.cli.CommandRun.CONF;
import static org.regimeatlas.internal.cli.CommandRun.atlas;
import static org.regimeatlas.internal.cli.CommandRun.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final Path HERD = CONF.resolve("herd-h-eps.conf");

  @Test
  void theVersionIsTheBuilds() throws IOException {
    String version = atlas("--version").succeeded().out().strip().replace("Regime Atlas ", "");
    assertThat(Files.readString(Path.of("..", "pom.xml")))
        .containsPattern("regime-atlas</artifactId>\\s*<version>" + version + "<");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "swep | did you mean sweep?",
        "check | STUDY",
        "check herd --jsno | did you mean --json?",
        "check herd parameters.h=2 | put --set before it",
        "check herd --kernel gpu | --kernel",
        "--json check herd | the command comes first",
        "inspect hred | no such file or built-in model; did you mean herd?",
        "models hennon | did you mean henon?"
      })
  void refusesAWrongCommandLine(String line, String message) {
    CommandRun run = atlas((Object[]) line.split(" ", -1));
    assertThat(run.refusal()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void listsTheModels() {
    JsonNode models = atlas("models", "--json").json();
    assertThat(models.findValuesAsText("name"))
        .contains("herd", "allee", "allee-free", "michaelis-menten", "holling-iv")
        .contains("logistic", "ricker", "henon", "circle", "nicholson-bailey");
    assertThat(atlas("models", "Hénon").succeeded().out())
        .contains("next x = 1 - a*x^2 + y", "a = 1.4, b = 0.3", "(1976)")
        .doesNotContain("herd");
  }

  @Test
  void checkPrintsAStudyThatChecksTheSame(@TempDir Path folder) {
    String printed = atlas("check", HERD, "--no-estimate").succeeded().out();
    assertThat(printed).contains("1,048,576 cells", "eps*h*v");
    assertThat(atlas("check", study(folder, printed), "--no-estimate").out()).isEqualTo(printed);
  }

  @Test
  void checkEstimatesOnlyASweep() {
    JsonNode point = atlas("check", "Herd", "--json").json();
    assertThat(point.get("cells").asLong()).isEqualTo(1);
    assertThat(point.get("estimate").isNull()).isTrue();
    JsonNode plane =
        atlas("check", HERD, "--json", "--set", "axes.x.count=8", "--set", "axes.y.count=6").json();
    assertThat(plane.get("cells").asLong()).isEqualTo(48);
    assertThat(plane.at("/estimate/sampled_cells").asInt()).isEqualTo(48);
    assertThat(plane.at("/estimate/bytes").asLong()).isBetween(48L * 8, 20_000L);
    assertThat(plane.at("/estimate/seconds").isNumber()).isTrue();
  }
}
