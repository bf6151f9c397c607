package org.regimeatlas.internal.study;

import java.util.List;

/** Reads studies. Every fault is an {@code InputException} that names its place. */
public final class StudyReader {
  private StudyReader() {}

  /** Reads a file with its {@code key=value} overrides. */
  public static Study read(String file, List<String> overrides) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** Reads a study's text, which may include no file; {@code source} names it in messages. */
  public static Study parse(String source, String text, String... overrides) {
    throw new UnsupportedOperationException("not built yet");
  }
}
