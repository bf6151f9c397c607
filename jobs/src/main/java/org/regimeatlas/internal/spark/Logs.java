package org.regimeatlas.internal.spark;

import java.net.URISyntaxException;
import java.net.URL;
import java.util.Objects;
import org.apache.logging.log4j.core.LoggerContext;

/** Keeps Spark's and Hadoop's logs off the console, unless the user has asked for them. */
final class Logs {
  private Logs() {}

  /** Must run before any class of Spark or Hadoop is used. */
  static void quieten() {
    if (isWanted()) {
      return;
    }
    if (SparkSettings.isSubmitted()) {
      Log4j.keepOnlyErrors();
    } else {
      // A logger that does nothing also saves Log4j's start-up.
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
  }

  private static boolean isWanted() {
    String debug = System.getenv("ATLAS_DEBUG");
    return (debug != null && !debug.isEmpty() && !debug.equals("0"))
        || System.getProperty("spark.log.level") != null
        || System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null
        || ClassLoader.getSystemResource("log4j2.properties") != null;
  }

  /** A class of its own, so that Log4j is loaded only if it is used. */
  private static final class Log4j {
    static void keepOnlyErrors() {
      URL settings = Objects.requireNonNull(Logs.class.getResource("errors-only.properties"));
      try {
        LoggerContext.getContext(false).setConfigLocation(settings.toURI());
      } catch (URISyntaxException | ClassCastException | LinkageError e) {
        // A distribution with other logging keeps it.
      }
    }
  }
}
