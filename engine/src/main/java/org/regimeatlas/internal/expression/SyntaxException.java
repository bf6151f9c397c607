package org.regimeatlas.internal.expression;

/** A text is not an expression. The message gives the cause and, where it can, the fix. */
public final class SyntaxException extends RuntimeException {
  private final int column;
  private final String problem;

  SyntaxException(int column, String problem) {
    super("column " + column + ": " + problem);
    this.column = column;
    this.problem = problem;
  }

  /** Where the fault is, in code points from 1. */
  public int column() {
    return column;
  }

  /** The message without the column. */
  public String problem() {
    return problem;
  }
}
