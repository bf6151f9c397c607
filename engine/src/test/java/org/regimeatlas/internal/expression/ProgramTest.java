package org.regimeatlas.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramTest {
  @Test
  void lanesGiveEachPointItsOwnValuesWhicheverInputsDiffer() {
    Graph graph = new Graph();
    Node a = graph.input("a");
    Node b = graph.input("b");
    Node choice = graph.apply(Op.IF, graph.apply(Op.LT, b, graph.constant(3)), b, a);
    Program.Lanes lanes =
        new Program(List.of(a, b), List.of(b.map(Op.EXP), b.over(a), choice)).newLanes(4);
    double[][][] batches = {
      {{1, 5}, {2, 5}, {4, 5}}, {{0.0, 2}, {-0.0, 2}}, {{7, 1}}, {{7, 1}, {7, 1}, {7, 1}, {7, 4}}
    };
    for (double[][] points : batches) {
      for (int lane = 0; lane < points.length; lane++) {
        lanes.setInputs(lane, points[lane]);
      }
      lanes.run(points.length);
      for (int lane = 0; lane < points.length; lane++) {
        double[] p = points[lane];
        double[] results = new double[3];
        lanes.getOutputs(lane, results);
        assertThat(results)
            .containsExactly(StrictMath.exp(p[1]), p[1] / p[0], p[1] < 3 ? p[1] : p[0]);
      }
    }
  }
}
