package org.regimeatlas.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A command that was run in this process: its exit status and what it printed. */
public record CommandRun(int status, String out, String err) {
  /** The checkout's conf folder. Tests run in the module's folder. */
  public static final Path CONF = Path.of("..", "conf");

  /** Runs {@code atlas} with these arguments; a path or a number stands for its text. */
  public static CommandRun atlas(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Commands.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new CommandRun(status, out.toString(), err.toString());
  }

  /** Writes a new study file in a folder. */
  public static Path study(Path folder, String text) {
    try {
      return Files.writeString(Files.createTempFile(folder, "study", ".conf"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** This run, which must have succeeded. */
  public CommandRun succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** The message of a run that must have been refused as wrong input. */
  public String refusal() {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).doesNotContain("\tat ");
    return err;
  }

  /** The output of a successful run, which must be one JSON value and nothing else. */
  public JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(succeeded().out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
