package org.regimeatlas.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ParserPropertyTest {
  private static final List<String> SAMPLES =
      List.of(
          "u + (h/2)*(r*u*(1 - u^2/k) - a*v)",
          "x*exp(1 - x - y/(x²/α + x + β) − 1e-4/(x + .75))",
          "if(x <= 0.5, 2**x, mod(x + w, 1)) + min(x, y, atan2(y, -x))");
  private static final int[] LETTERS =
      "()[]{},.+-*/^<>=!eE019 x_\"\\\n\0²⁻ⁿ½√−×ϵ₁𝑥😀\u0301\u200b\ud800".codePoints().toArray();

  @Property(tries = 5000, seed = "20")
  void mutatedTextIsReadOrRefusedWithAPlace(@ForAll Random random) {
    StringBuilder mutated = new StringBuilder(SAMPLES.get(random.nextInt(SAMPLES.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(mutated.length() + 1);
      int end = Math.min(mutated.length(), at + random.nextInt(4));
      String letter = Character.toString(LETTERS[random.nextInt(LETTERS.length)]);
      List<String> choices = List.of("", letter, mutated.substring(at, end).repeat(2));
      mutated.replace(at, end, choices.get(random.nextInt(3)));
    }
    String text = mutated.toString();
    Expr tree;
    try {
      tree = Parser.parse(text);
    } catch (SyntaxException refusal) {
      assertThat(refusal.column()).as(text).isBetween(1, (int) text.codePoints().count() + 1);
      return;
    }
    assertThat(Parser.parse(Printer.print(tree))).as(text).isEqualTo(tree);
  }

  @Property(tries = 1000, seed = "21")
  void printedTreesReadBack(@ForAll Random random) {
    Expr tree = tree(random, 5);
    assertThat(Parser.parse(Printer.print(tree))).isEqualTo(tree);
  }

  private static Expr tree(Random random, int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      double anyFinite = Double.longBitsToDouble(random.nextLong(0x7FF0L << 48));
      return random.nextBoolean() ? new Expr.Name("x") : new Expr.Constant(anyFinite);
    }
    // The operators come first, and are where brackets matter.
    Op op = Op.values()[random.nextInt(random.nextBoolean() ? 7 : Op.values().length)];
    return new Expr.Call(
        op, Stream.generate(() -> tree(random, depth - 1)).limit(op.arity()).toList());
  }
}
