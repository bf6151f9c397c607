package org.regimeatlas.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies as people type and save them mean what the clean file means. */
class MessyStudyTest {
  private static final String CLEAN =
      """
      title = "Hénon"
      model {
        state = [x, y]
        equations {
          x = "1 - a*x^2 + y"
          y = "b*x"
        }
      }
      parameters { a = 0.5, b = -0.001 }
      initial { x = 0.25, y = 0 }
      axes.x { name = a, from = 0, to = 1, count = 1000, scale = linear }
      """;

  @TempDir Path folder;

  private String resolved(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("my study (1).conf"), bytes);
    return StudyWriter.hocon(StudyReader.read(file.toString(), List.of()));
  }

  private static String resolved(String text) {
    return StudyWriter.hocon(StudyReader.parse("s", text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void anyEncodingAndLineEnd(String encoding, boolean marked) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = CLEAN.replace("a*x^2", "a×x²").replace("b*x", "b·x").replace("\n", end);
      byte[] bytes = ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding));
      assertThat(resolved(bytes)).isEqualTo(resolved(CLEAN));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "1 - a*x^2 | 1 − a·x²",
        "\"b*x\" | “b × x”",
        "\"b*x\" | 'b*x'",
        "\"b*x\" | \"\"\"b*x\"\"\"",
        "a = 0.5 | a\u00a0=\u00a00.5",
        "Hénon | He\u0301non",
        "0.5 | .5",
        "0.5 | +0.5",
        "0.5 | \"0.5\"",
        "0.5 | \" 0.5 \"",
        "0.25 | 1/4",
        "0.25 | \"2^-2\"",
        "-0.001 | -1E-3",
        "-0.001 | −.001",
        "-0.001 | −1×10⁻³",
        "1000 | 1e3",
        "1000 | \"1000\"",
        "1000 | 1000.0",
        "linear | Linear",
        "state = [x, y] | state: [\"x\", \"y\",]",
        "name = a | name = parameters.a"
      })
  void anySpellingOfAValue(String clean, String messy) throws IOException {
    assertThat(CLEAN).contains(clean);
    assertThat(resolved(CLEAN.replace(clean, messy).getBytes(UTF_8))).isEqualTo(resolved(CLEAN));
  }

  @Test
  void json() {
    String json =
        """
        {"title": "H\\u00e9non", "parameters": {"b": -1e-3, "a": "1/2"},
         "model": {"equations": {"y": "b*x", "x": "1 - a*x**2 + y"}, "state": ["x", "y"]},
         "initial": {"x": 0.25, "y": 0.0}, "control": null,
         "axes": {"x": {"name": "a", "from": 0, "to": 1, "count": 1000}}}
        """;
    assertThat(resolved(json)).isEqualTo(resolved(CLEAN));
  }

  @Test
  void bothEpsilonsAreOneName() {
    String study =
        "model { state = [x], equations.x = \"ε*x\" }, parameters.%s = 0.5, initial.x = 1";
    assertThat(resolved(study.formatted("ϵ"))).isEqualTo(resolved(study.formatted("ε")));
    String herd = "model = herd, parameters.%s = 0.4, axes.x { name = %<s, from = 0, to = 1 }";
    assertThat(resolved(herd.formatted("ϵ"))).isEqualTo(resolved(herd.formatted("eps")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"HOLLING-IV", "Holling_IV", "\"Holling IV\"", "Holling–iv"})
  void aModelsNameInAnyCaseAndLocale(String name) {
    String expected = resolved("model = holling-iv, accuracy = fine");
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(resolved("model = " + name + ", accuracy = FINE")).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }
}
