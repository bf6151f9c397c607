package org.regimeatlas.internal.study;

import org.regimeatlas.internal.output.Json;

/** Writes a study, resolved and self-contained, so that it reads back bit for bit. */
public final class StudyWriter {
  private StudyWriter() {}

  /** The stored form. Its text is a study file. */
  public static Json json(Study study) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** The same as a HOCON file, for people. */
  public static String hocon(Study study) {
    throw new UnsupportedOperationException("not built yet");
  }
}
