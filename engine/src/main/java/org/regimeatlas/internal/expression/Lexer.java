package org.regimeatlas.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Cuts an expression into tokens, reading typeset signs such as − × · ² as their ASCII forms. */
final class Lexer {
  /** What a token is. */
  enum Kind {
    NUMBER,
    NAME,
    SIGN,
    END
  }

  /** A token in its ASCII form. Columns count code points from 1; {@code end} is exclusive. */
  record Token(Kind kind, String text, int column, int end) {
    boolean is(String sign) {
      return kind == Kind.SIGN && text.equals(sign);
    }
  }

  private static final String MINUS = "-−–—‐‑‒－";
  private static final String TIMES = "*×·⋅∙∗•✕⨯\u2062";
  private static final String DIVIDE = "/÷⁄∕";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ";
  private static final String FRACTIONS = "½⅓⅔¼¾⅕⅙⅛";

  private final int[] text;
  private final List<Token> tokens = new ArrayList<>();
  private int at;

  private Lexer(String source) {
    text = source.codePoints().toArray();
  }

  /** The tokens, the last of which is the end. */
  static List<Token> tokens(String source) {
    Lexer lexer = new Lexer(source);
    while (lexer.at < lexer.text.length) {
      lexer.next();
    }
    lexer.add(Kind.END, "", lexer.at);
    return lexer.tokens;
  }

  private int peek(int ahead) {
    return at + ahead < text.length ? text[at + ahead] : -1;
  }

  private void add(Kind kind, String token, int start) {
    tokens.add(new Token(kind, token, start + 1, at + 1));
  }

  private void next() {
    int c = peek(0);
    int start = at;
    if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
      number();
    } else if (among(RAISED, c)) {
      superscript();
    } else if (among(FRACTIONS, c)) {
      at++;
      String fraction = Names.normalize(Character.toString(c));
      double value = (fraction.charAt(0) - '0') / (double) (fraction.charAt(2) - '0');
      add(Kind.NUMBER, Double.toString(value), start);
    } else if (Names.starts(c)) {
      while (at < text.length && Names.continues(text[at])) {
        at++;
      }
      add(Kind.NAME, Names.normalize(new String(text, start, at - start)), start);
    } else if (!among(TIMES, c) && isBlank(c)) {
      at++;
    } else {
      add(Kind.SIGN, sign(), start);
    }
  }

  private void number() {
    int start = at;
    StringBuilder number = new StringBuilder();
    digits(number);
    if (peek(0) == '.') {
      number.appendCodePoint(text[at++]);
      digits(number);
    }
    boolean signed = peek(1) == '+' || among(MINUS, peek(1));
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(signed ? 2 : 1))) {
      number.append(among(MINUS, peek(1)) ? "e-" : "e");
      at += signed ? 2 : 1;
      digits(number);
    }
    if (peek(0) == '.') {
      throw new SyntaxException(at + 1, "a number has one decimal point, before any exponent");
    }
    if (Double.isInfinite(Double.parseDouble(number.toString()))) {
      throw new SyntaxException(start + 1, "this number is too large; the largest is 1.7e308");
    }
    add(Kind.NUMBER, number.toString(), start);
  }

  private void digits(StringBuilder into) {
    while (isDigit(peek(0))) {
      into.appendCodePoint(text[at++]);
    }
  }

  /** Reads x⁻¹ as x^(-1). */
  private void superscript() {
    int start = at;
    while (among(RAISED, peek(0))) {
      at++;
    }
    add(Kind.SIGN, "^", start);
    add(Kind.SIGN, "(", start);
    for (Token token : tokens(Names.normalize(new String(text, start, at - start)))) {
      if (token.kind() != Kind.END) {
        add(token.kind(), token.text(), start);
      }
    }
    add(Kind.SIGN, ")", start);
  }

  private String sign() {
    int c = text[at++];
    if (c == '*' && peek(0) == '*') {
      at++;
      return "^";
    }
    if (among("<>=!", c) && peek(0) == '=') {
      at++;
      return Character.toString(c) + "=";
    }
    if (among(MINUS, c) || among(TIMES, c) || among(DIVIDE, c)) {
      return among(MINUS, c) ? "-" : among(TIMES, c) ? "*" : "/";
    }
    return switch (c) {
      case '+', '^', '<', '>', '(', ')', '[', ']', '{', '}', ',', '√' -> Character.toString(c);
      case '≤', '⩽' -> "<=";
      case '≥', '⩾' -> ">=";
      case '≠' -> "!=";
      case 'ˆ' -> "^";
      default -> throw new SyntaxException(at, stray(c));
    };
  }

  private static String stray(int c) {
    String shown =
        c > ' ' && Character.isDefined(c) && !Character.isISOControl(c)
            ? "'" + Character.toString(c) + "'"
            : String.format(Locale.ROOT, "U+%04X", c);
    String fix =
        switch (c) {
          case '=' -> "; give only the right-hand side, and write == to compare";
          case '|' -> "; write abs(x) for |x|, and max(a, b) for 'a or b'";
          case '&' -> "; multiply conditions, as in (x > 0)*(x < 1)";
          case '\'', '′' -> "; write only the right-hand side, with no primes";
          case '%' -> "; write mod(a, b)";
          case '?', ':' -> "; write if(condition, a, b)";
          case '.' -> "; write * to multiply, and functions with no prefix, as in exp(x)";
          case '\\' -> "; write plain text such as alpha*x/y, not LaTeX";
          default -> "";
        };
    return shown + " has no meaning in an expression" + fix;
  }

  private static boolean isBlank(int c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean among(String characters, int c) {
    return c >= 0 && characters.indexOf(c) >= 0;
  }
}
