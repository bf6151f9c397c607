package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.List;
import java.util.Set;
import org.regimeatlas.internal.expression.Derivative;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Op;
import org.regimeatlas.internal.model.Equations;
import org.regimeatlas.internal.model.Faces;
import org.regimeatlas.internal.numerics.Variables;

/**
 * What the form of its equation says of each variable.
 *
 * @param wrapped those that live on a circle
 * @param faces those that stay zero once they are zero
 * @param singular the faces at which a root or a power may make the slope infinite
 * @param counters those that are only shifted, reflected, copied or reset, as counters, phases and
 *     constants are; they magnify no error, so rounding needs no remedy there
 * @param modular those that follow from their like by arithmetic with {@code mod} or {@code floor};
 *     they are counters too if they start on a whole number
 */
record VariableKinds(int wrapped, int faces, int singular, int counters, int modular) {
  private static final Set<Op> WHOLE_ARITHMETIC = Set.of(Op.ADD, Op.SUB, Op.MUL, Op.NEG);

  static VariableKinds of(Equations equations) {
    int n = equations.state().size();
    int wrapped = 0;
    int faces = 0;
    int singular = 0;
    int isometric = 0;
    int modular = 0;
    int[] inputs = new int[n];
    List<Node> jacobian = Derivative.jacobian(equations.next(), equations.state());
    for (int i = 0; i < n; i++) {
      Node next = equations.next().get(i);
      Node variable = equations.state().get(i);
      if (equations.wrap(i) != null) {
        wrapped |= 1 << i;
      } else if (Faces.isInvariant(next, variable)) {
        faces |= 1 << i;
        singular |= equations.growthFactor(i) == null && hasRoot(next, variable) ? 1 << i : 0;
      }
      List<Node> row = jacobian.subList(i * n, i * n + n);
      for (int j = 0; j < n; j++) {
        inputs[i] |= row.get(j).is(0) ? 0 : 1 << j;
      }
      boolean unit =
          Integer.bitCount(inputs[i]) <= 1 && row.stream().allMatch(VariableKinds::isUnit);
      isometric |= unit ? 1 << i : 0;
      modular |= isModular(next) ? 1 << i : 0;
    }
    return new VariableKinds(
        wrapped, faces, singular, closed(isometric, inputs), closed(modular | isometric, inputs));
  }

  /** The faces near which the map is linear in the variable. */
  int linearFaces() {
    return faces & ~singular;
  }

  /** The largest part of a set that depends on nothing outside itself. */
  private static int closed(int set, int[] inputs) {
    int rest = set;
    for (int i = 0; i < inputs.length; i++) {
      rest &= has(rest, i) && (inputs[i] & ~set) != 0 ? ~(1 << i) : Variables.ALL;
    }
    return rest == set ? set : closed(rest, inputs);
  }

  /** Whether a derivative is 0, 1 or -1 on every piece of the map. */
  private static boolean isUnit(Node derivative) {
    if (derivative.op() == Op.IF) {
      return isUnit(derivative.operand(1)) && isUnit(derivative.operand(2));
    }
    return derivative.is(0) || derivative.is(1) || derivative.is(-1);
  }

  private static boolean hasRoot(Node next, Node variable) {
    return Graph.dependents(List.of(next), List.of(variable)).stream()
        .anyMatch(
            node ->
                (node.op() == Op.POW || node.op() == Op.SQRT)
                    && Faces.isInvariant(node.operand(0), variable));
  }

  private static boolean isModular(Node next) {
    List<Node> nodes = Graph.closure(List.of(next));
    return nodes.stream().anyMatch(node -> node.op() == Op.MOD || node.op() == Op.FLOOR)
        && nodes.stream().allMatch(VariableKinds::keepsWhole);
  }

  private static boolean keepsWhole(Node node) {
    Op op = node.op();
    if (op == null) {
      return !node.isConstant() || node.value() == Math.rint(node.value());
    }
    return node.isPiecewise() || WHOLE_ARITHMETIC.contains(op);
  }
}
