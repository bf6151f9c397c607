package org.regimeatlas.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Op;
import org.regimeatlas.internal.expression.Program;

class RegroupingTest {
  private final Graph graph = new Graph();
  private final Node x = graph.input("x");
  private final Node y = graph.input("y");
  private final Node h = graph.input("h");
  private final List<Node> state = List.of(x, y);

  @Test
  void aSharedFactorIsTakenOut() {
    // x + h x (1 - 2x) - h x y = x (1 + h - 2h x - h y)
    Node growth = h.times(x).times(graph.constant(1).minus(x.times(2)));
    Node step = regrouped(x.plus(growth).minus(h.times(x).times(y)));
    assertThat(count(step, Op.MUL)).isEqualTo(3);
    assertThat(value(step, 0.25, 3, 0.5)).isCloseTo(-0.0625, within(1e-15));
  }

  @Test
  void aQuotientUnderAFloorStaysExact() {
    // 49 times the double nearest to 1/49 is below 1.
    assertThat(value(regrouped(x.over(h).map(Op.FLOOR)), 49, 0, 49)).isEqualTo(1);
    Node survivors = x.times(y.negate().map(Op.EXP));
    assertThat(value(regrouped(survivors.over(h).map(Op.FLOOR)), 49, 0, 49)).isEqualTo(1);
    assertThat(value(regrouped(graph.apply(Op.MOD, x.over(h), graph.constant(1))), 49, 0, 49))
        .isZero();
  }

  @Test
  void aQuotientThatIsRoundedAnywayIsHoisted() {
    Node kick = x.map(Op.SIN).over(h);
    assertThat(count(regrouped(graph.apply(Op.MOD, x.plus(kick), graph.constant(1))), Op.DIV))
        .isZero();
  }

  private Node regrouped(Node root) {
    return Regrouping.of(List.of(root), state).get(0);
  }

  private long count(Node root, Op op) {
    return Graph.dependents(List.of(root), state).stream().filter(node -> node.op() == op).count();
  }

  private double value(Node root, double... inputs) {
    return new Program(List.of(x, y, h), List.of(root)).evaluate(inputs)[0];
  }
}
