package org.regimeatlas.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Op;

/**
 * A growth factor written as {@code exp(exponent) * rest}.
 *
 * @param exponent the sum of the arguments of its exponentials
 * @param rest the product of its other factors
 */
public record LogGrowth(Node exponent, Node rest) {

  /** Null unless the product has among its factors an exponential that {@code counts}. */
  public static @Nullable LogGrowth of(Node product, Predicate<Node> counts) {
    Map<Node, LogGrowth> parts = new HashMap<>();
    for (Node node : Graph.closure(List.of(product))) {
      if (node.op() == Op.EXP && counts.test(node)) {
        parts.put(node, new LogGrowth(node.operand(0), node.graph().constant(1)));
      } else if ((node.op() == Op.MUL || node.op() == Op.DIV)
          && node.operands().stream().anyMatch(parts::containsKey)) {
        LogGrowth a = parts.getOrDefault(node.operand(0), plain(node.operand(0)));
        LogGrowth b = parts.getOrDefault(node.operand(1), plain(node.operand(1)));
        parts.put(
            node,
            node.op() == Op.MUL
                ? new LogGrowth(a.exponent.plus(b.exponent), a.rest.times(b.rest))
                : new LogGrowth(a.exponent.minus(b.exponent), a.rest.over(b.rest)));
      }
    }
    return parts.get(product);
  }

  private static LogGrowth plain(Node node) {
    return new LogGrowth(node.graph().constant(0), node);
  }

  /** The logarithm of the whole factor. */
  public Node rate() {
    return rest.map(Op.LOG).plus(exponent);
  }
}
