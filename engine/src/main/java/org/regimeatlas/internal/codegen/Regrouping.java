package org.regimeatlas.internal.codegen;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Op;

/**
 * Rewrites expressions so that as much as possible depends on the parameters alone and can be
 * hoisted out of the step loop.
 *
 * <p>Each node becomes a sum of state-dependent terms with parameter-only coefficients. Products of
 * sums are never multiplied out, since that loses digits. A denominator that is used twice is
 * inverted once, except where a floor or an equality could see the difference. Factors that terms
 * share are taken out, as in {@code x*(a + b*y)}, unless the terms are needed elsewhere anyway.
 */
public final class Regrouping {
  /** These can tell a quotient from a product with the reciprocal. */
  private static final Set<Op> EXACT = Set.of(Op.FLOOR, Op.EQ, Op.NE);

  /** So can a {@code mod}, but that matters only to a counter, which follows from none of these. */
  private static final Set<Op> INEXACT = Set.of(Op.EXP, Op.LOG, Op.SIN, Op.COS, Op.TAN);

  /** The constant plus each term times its coefficient. */
  private record Sum(Node constant, Map<Node, Node> terms) {}

  private record Scaled(Node coefficient, Node term) {}

  private final Graph graph;
  private final Node zero;
  private final Node one;
  private final Map<Node, Sum> sums = new HashMap<>();
  private final Map<Node, Integer> uses = new HashMap<>();
  private final Map<Node, Integer> divisions = new HashMap<>();

  /** The sum that each total was made from. */
  private final Map<Node, Sum> expansions = new HashMap<>();

  /** The terms that are products of two factors which both vary. */
  private final Set<Node> products = new HashSet<>();

  private final Set<Node> exactQuotients = new HashSet<>();
  private final Set<Node> varying;
  private final boolean factoring;

  private Regrouping(List<Node> roots, List<Node> variables, boolean factoring) {
    this.factoring = factoring;
    graph = variables.get(0).graph();
    zero = graph.constant(0);
    one = graph.constant(1);
    varying = Graph.dependents(roots, variables);
    List<Node> nodes = Graph.closure(roots);
    roots.forEach(root -> uses.merge(root, 1, Integer::sum));
    for (Node node : nodes) {
      node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum));
      if (node.op() == Op.DIV) {
        divisions.merge(node.operand(1), 1, Integer::sum);
      }
    }
    if (!among(nodes, EXACT).isEmpty()) {
      exactQuotients.addAll(among(nodes, Set.of(Op.DIV)));
    } else if (!among(nodes, Set.of(Op.MOD)).isEmpty()) {
      exactQuotients.addAll(among(nodes, Set.of(Op.DIV)));
      exactQuotients.removeAll(Graph.dependents(roots, among(varying, INEXACT)));
    }
    for (Node node : nodes) {
      Sum sum = varying.contains(node) ? regroup(node) : new Sum(node, Map.of());
      boolean shared = uses.getOrDefault(node, 0) > 1 && sum.terms().size() > 1;
      sums.put(node, shared ? term(total(sum)) : sum);
    }
  }

  /** Equivalents of the roots. None has a power that depends on the variables. */
  public static List<Node> of(List<Node> roots, List<Node> variables) {
    List<Node> plain = new Regrouping(roots, variables, false).totals(roots);
    List<Node> factored = new Regrouping(roots, variables, true).totals(roots);
    return cost(factored, variables) <= cost(plain, variables) ? factored : plain;
  }

  /** The multiplications in a step. They set its pace, as most additions are fused with one. */
  private static int cost(List<Node> roots, List<Node> variables) {
    return among(Graph.dependents(roots, variables), Set.of(Op.MUL)).size();
  }

  private static List<Node> among(Collection<Node> nodes, Set<Op> ops) {
    return nodes.stream().filter(node -> node.op() != null && ops.contains(node.op())).toList();
  }

  private List<Node> totals(List<Node> roots) {
    return roots.stream().map(root -> total(sum(root))).toList();
  }

  private Sum sum(Node node) {
    return Objects.requireNonNull(sums.get(node));
  }

  private Sum regroup(Node node) {
    Op op = node.op();
    if (op == null) {
      return term(node);
    }
    Node last = node.operand(node.operands().size() - 1);
    Sum a = sum(node.operand(0));
    Sum b = sum(last);
    return switch (op) {
      case ADD -> add(a, b);
      case SUB -> add(a, scale(b, one.negate()));
      case NEG -> scale(a, one.negate());
      case MUL -> multiply(a, b);
      case DIV ->
          exactQuotients.contains(node)
              ? term(total(a).over(total(b)))
              : divide(a, b, divisions.getOrDefault(last, 0) > 1);
      case POW -> term(power(total(a), total(b)));
      default -> term(graph.apply(op, node.operands().stream().map(n -> total(sum(n))).toList()));
    };
  }

  private Sum term(Node term) {
    return term.isConstant() ? new Sum(term, Map.of()) : new Sum(zero, Map.of(term, one));
  }

  private Sum add(Sum a, Sum b) {
    Map<Node, Node> terms = new LinkedHashMap<>(a.terms());
    b.terms().forEach((term, coefficient) -> terms.merge(term, coefficient, Node::plus));
    return new Sum(a.constant().plus(b.constant()), terms);
  }

  private Sum scale(Sum sum, Node factor) {
    Map<Node, Node> terms = new LinkedHashMap<>(sum.terms());
    terms.replaceAll((term, coefficient) -> coefficient.times(factor));
    return new Sum(sum.constant().is(0) ? zero : sum.constant().times(factor), terms);
  }

  private Sum multiply(Sum a, Sum b) {
    if (a.terms().isEmpty() || b.terms().isEmpty()) {
      return a.terms().isEmpty() ? scale(b, a.constant()) : scale(a, b.constant());
    }
    Scaled left = factor(a);
    Scaled right = factor(b);
    Node product = left.term().times(right.term());
    products.add(product);
    return scale(term(product), left.coefficient().times(right.coefficient()));
  }

  private Sum divide(Sum a, Sum b, boolean sharedDenominator) {
    if (b.terms().isEmpty()) {
      return scale(a, one.over(b.constant()));
    }
    Scaled top = factor(a);
    Scaled bottom = factor(b);
    Node quotient =
        sharedDenominator
            ? top.term().times(one.over(bottom.term()))
            : top.term().over(bottom.term());
    return scale(term(quotient), top.coefficient().over(bottom.coefficient()));
  }

  private Scaled factor(Sum sum) {
    if (sum.terms().isEmpty()) {
      return new Scaled(sum.constant(), one);
    }
    if (sum.terms().size() > 1 || !sum.constant().is(0)) {
      return new Scaled(one, total(sum));
    }
    Map.Entry<Node, Node> only = sum.terms().entrySet().iterator().next();
    return new Scaled(only.getValue(), only.getKey());
  }

  /** Adds up in the order in which the terms were made, so that the latest to be ready is last. */
  private Node total(Sum sum) {
    List<Map.Entry<Node, Node>> terms =
        new ArrayList<>((factoring ? factored(sum) : sum).terms().entrySet());
    terms.sort(Comparator.comparingInt(entry -> entry.getKey().id()));
    Node total = sum.constant();
    for (Map.Entry<Node, Node> entry : terms) {
      total = total.plus(entry.getValue().times(entry.getKey()));
    }
    expansions.putIfAbsent(total, sum);
    return total;
  }

  /**
   * The same sum, with each product's coefficient moved into one of its factors where it can be.
   */
  private Sum factored(Sum sum) {
    Sum result = sum;
    for (Node term : sum.terms().keySet()) {
      for (Node factor : factors(term)) {
        if (result.terms().containsKey(term)) {
          result = takeOut(factor, result);
        }
      }
    }
    return result;
  }

  private List<Node> factors(Node term) {
    return products.contains(term) ? term.operands() : List.of();
  }

  /** A factor as the sum that it is, if that has a constant and so costs no more when scaled. */
  private Sum opened(Node factor) {
    Sum expansion = expansions.get(factor);
    return expansion != null && !expansion.constant().is(0) ? expansion : term(factor);
  }

  /** Gathers the terms that have a factor, if what remains of them has a constant to start from. */
  private Sum takeOut(Node factor, Sum sum) {
    Sum others = new Sum(sum.constant(), new LinkedHashMap<>());
    Sum rest = term(zero);
    for (Map.Entry<Node, Node> entry : sum.terms().entrySet()) {
      Node term = entry.getKey();
      int place = factors(term).indexOf(factor);
      if (term.equals(factor)) {
        rest = add(rest, new Sum(entry.getValue(), Map.of()));
      } else if (place >= 0) {
        rest = add(rest, scale(opened(term.operand(1 - place)), entry.getValue()));
      } else {
        others.terms().put(term, entry.getValue());
      }
    }
    return rest.constant().is(0) ? sum : add(others, term(factor.times(total(rest))));
  }

  /** A negative base takes only whole exponents, and anything to the power 0 is 1. */
  private Node power(Node base, Node exponent) {
    if (exponent.isConstant() && exponent.value() != Math.rint(exponent.value())) {
      return exponent.times(base.map(Op.LOG)).map(Op.EXP);
    }
    Node size = exponent.times(base.map(Op.ABS).map(Op.LOG)).map(Op.EXP);
    Node whole = graph.apply(Op.EQ, exponent, exponent.map(Op.FLOOR));
    Node parity = one.minus(graph.apply(Op.MOD, exponent, graph.constant(2)).times(2));
    Node sign = graph.apply(Op.IF, whole, parity, graph.constant(Double.NaN));
    Node signed = graph.apply(Op.IF, graph.apply(Op.LT, base, zero), sign.times(size), size);
    return graph.apply(Op.IF, exponent, signed, one);
  }
}
