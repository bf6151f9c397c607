package org.regimeatlas.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.regimeatlas.internal.cli.CommandRun;
import org.regimeatlas.internal.io.Version;

/** The tarball, unpacked once under an awkward name, and an undisturbed sweep to compare with. */
final class Installed {
  static final Path SCRATCH = scratch();

  /** Has periodic, quasiperiodic, chaotic and diverged cells, and calls {@code exp}. */
  static final Path STUDY =
      write(
          "étude 1.conf",
          """
          model = michaelis-menten, accuracy = draft, tile = 4
          axes.x { name = r1, from = 2.2, to = 4.4, count = 32 }
          axes.y { name = E, from = 0.5, to = 6, count = 24 }
          """);

  static final int CELLS = 32 * 24;
  static final int TILES = 8 * 6;

  private static final Path HOME = SCRATCH.resolve("l'été & co");
  private static final Path UNDISTURBED = SCRATCH.resolve("out/étude 1");
  private static CommandRun first;

  private Installed() {}

  /** The first {@code run} after unpacking: in the C locale, with the default {@code --out}. */
  static synchronized CommandRun firstRun() {
    if (first == null) {
      Path tarball = Path.of("target", "regime-atlas-" + Version.NUMBER + ".tar.gz");
      Child.run("mkdir", "-p", HOME).succeeded();
      Child.run("tar", "-xzf", tarball.toAbsolutePath(), "--strip-components=1", "-C", HOME)
          .succeeded();
      Path launcher = HOME.resolve("submit/atlas");
      first = new Child(Map.of("LC_ALL", "C"), launcher, "run", STUDY, "--json").finish();
    }
    return first.succeeded();
  }

  static Path script(String name) {
    firstRun();
    return HOME.resolve("submit").resolve(name);
  }

  /** The launcher of a copy whose path lets the JVM share classes, so that it starts faster. */
  static synchronized Path plainLauncher() {
    firstRun();
    Path copy = SCRATCH.resolve("plain");
    if (!Files.exists(copy)) {
      Child.run("cp", "-Rp", HOME, copy).succeeded();
      // No command waits for the class-data archive. It is made once the first has ended.
      Map<String, String> logged = Map.of("ATLAS_JAVA_OPTS", "-Xlog:class+load:stdout");
      CommandRun cold = new Child(logged, copy.resolve("submit/atlas"), "--version").finish();
      assertThat(cold.succeeded().out()).containsPattern("cli.Commands source: file:");
      if (isPlain(copy)) {
        Child.run("bash", "-c", "until ls plain/lib/cds/*.jsa; do sleep 1; done").succeeded();
      }
    }
    return copy.resolve("submit/atlas");
  }

  static boolean isPlain(Path path) {
    return path.toString().matches("[-\\w/.]+");
  }

  static Path jobJar() {
    firstRun();
    return HOME.resolve("lib/regime-atlas-job.jar");
  }

  static Path undisturbed() {
    firstRun();
    return UNDISTURBED;
  }

  /** The command line that sweeps the study into a folder. */
  static List<Object> sweep(Object out) {
    return List.of(plainLauncher(), "sweep", STUDY, "--json", "--out", out);
  }

  /** The time at which each tile's file was written, by its name. */
  static Map<String, Long> tiles(Path atlas) {
    File[] files = atlas.resolve("cells").toFile().listFiles();
    return files == null
        ? Map.of()
        : Arrays.stream(files).collect(Collectors.toMap(File::getName, File::lastModified));
  }

  static Path write(String name, String text) {
    try {
      return Files.writeString(SCRATCH.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path scratch() {
    try {
      Path folder =
          Path.of("target", "installed" + System.getProperty("fork", "")).toAbsolutePath();
      FileUtils.deleteDirectory(folder.toFile());
      return Files.createDirectories(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
