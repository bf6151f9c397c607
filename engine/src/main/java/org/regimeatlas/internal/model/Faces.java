package org.regimeatlas.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.expression.Derivative;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Op;

/** What an equation does on the face where its own variable is zero. */
public final class Faces {
  /** Below this share of the numbers that cancel, a tangent is more exact than the difference. */
  private static final double CANCELLED = 1e-8;

  private Faces() {}

  /** Whether the equation is zero wherever the variable is, whatever the other inputs are. */
  public static boolean isInvariant(Node equation, Node variable) {
    return isZero(valuesOnFace(equation, variable).get(equation));
  }

  /**
   * Replacements for the terms that vanish on the face by cancellation, such as {@code 1 -
   * exp(-a*y)}. They round to zero long before the variable does, which would pass for extinction
   * or a root; so near the face each gives way to its tangent.
   */
  public static Map<Node, Node> withoutCancellation(Node equation, Node variable) {
    Graph graph = variable.graph();
    Map<Node, Double> values = valuesOnFace(equation, variable);
    Map<Node, Node> replacements = new HashMap<>();
    for (Node node : Graph.closure(List.of(equation))) {
      boolean cancels = node.op() == Op.ADD || node.op() == Op.SUB || node.op() == Op.LOG;
      double size = cancels ? Math.abs(values.getOrDefault(node.operand(0), 0.0)) : 0;
      if (size > 0 && isZero(values.get(node))) {
        Node tangent = Derivative.partial(List.of(node), variable).get(0).times(variable);
        Node both = node.map(Op.ABS).plus(tangent.map(Op.ABS));
        Node near = graph.apply(Op.LT, both, graph.constant(CANCELLED * size));
        replacements.put(node, graph.apply(Op.IF, near, tangent, node));
      }
    }
    return replacements;
  }

  /** The value of each node that is a known number on the face. */
  private static Map<Node, Double> valuesOnFace(Node equation, Node variable) {
    Map<Node, Double> values = new HashMap<>(Map.of(variable, 0.0));
    for (Node node : Graph.closure(List.of(equation))) {
      Op op = node.op();
      if (node.isConstant()) {
        values.put(node, node.value());
      } else if (op != null) {
        Double value = valueOnFace(op, node, values);
        if (value != null) {
          values.put(node, value);
        }
      }
    }
    return values;
  }

  private static @Nullable Double valueOnFace(Op op, Node node, Map<Node, Double> values) {
    int count = node.operands().size();
    Double a = values.get(node.operand(0));
    Double b = values.get(node.operand(count / 2));
    Double c = values.get(node.operand(count - 1));
    if (a != null && b != null && c != null) {
      return op.apply(a, b, c);
    }
    if (op == Op.POW && a != null && a == 1) {
      return a;
    }
    boolean zero =
        switch (op) {
          case MUL -> isZero(a) || isZero(b);
          case DIV, POW -> isZero(a);
          case IF -> isZero(b) && isZero(c);
          default -> false;
        };
    return zero ? Double.valueOf(0) : null;
  }

  private static boolean isZero(@Nullable Double value) {
    return value != null && value == 0;
  }
}
