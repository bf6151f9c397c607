package org.regimeatlas.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Nodes of a graph as a list of instructions for an interpreter. It needs no compiler and no
 * warm-up, and gives the same bits on every JVM. Immutable and thread-safe.
 */
public final class Program {
  private final int inputCount;
  private final double[] initialSlots;
  private final Op[] ops;
  private final int[] arguments;
  private final int[] outputs;

  /** Compiles the outputs, which may depend on no input but those given. */
  public Program(List<Node> inputs, List<Node> results) {
    Map<Node, Integer> slots = new HashMap<>();
    inputs.forEach(input -> slots.put(input, slots.size()));
    inputCount = inputs.size();
    List<Node> nodes = Graph.closure(results);
    List<Node> constants = nodes.stream().filter(Node::isConstant).toList();
    List<Node> calls = new ArrayList<>(nodes.stream().filter(n -> n.op() != null).toList());
    initialSlots = new double[inputCount + constants.size() + calls.size()];
    for (Node constant : constants) {
      initialSlots[slots.size()] = constant.value();
      slots.put(constant, slots.size());
    }
    ops = new Op[calls.size()];
    arguments = new int[3 * calls.size()];
    for (int i = 0; i < ops.length; i++) {
      Node call = calls.get(i);
      ops[i] = Objects.requireNonNull(call.op());
      for (int k = 0; k < call.operands().size(); k++) {
        arguments[3 * i + k] = slot(slots, call.operand(k));
      }
      slots.put(call, slots.size());
    }
    outputs = results.stream().mapToInt(node -> slot(slots, node)).toArray();
  }

  private static int slot(Map<Node, Integer> slots, Node node) {
    Integer slot = slots.get(node);
    if (slot == null) {
      throw new IllegalArgumentException(node + " is not among the program's inputs");
    }
    return slot;
  }

  public int outputCount() {
    return outputs.length;
  }

  /** Working memory for {@link #run}. The inputs go at its start. */
  public double[] newSlots() {
    return initialSlots.clone();
  }

  /** Evaluates without allocating: reads the inputs at the start of {@code slots}. */
  public void run(double[] slots, double[] results) {
    int target = slots.length - ops.length;
    for (int i = 0; i < ops.length; i++) {
      double a = slots[arguments[3 * i]];
      double b = slots[arguments[3 * i + 1]];
      slots[target + i] = apply(ops[i], a, b, slots[arguments[3 * i + 2]]);
    }
    for (int i = 0; i < outputs.length; i++) {
      results[i] = slots[outputs[i]];
    }
  }

  /** The common operators are tested for, since a jump through a table is often mispredicted. */
  private static double apply(Op op, double a, double b, double c) {
    if (op == Op.MUL) {
      return a * b;
    }
    if (op == Op.ADD) {
      return a + b;
    }
    if (op == Op.SUB) {
      return a - b;
    }
    if (op == Op.DIV) {
      return a / b;
    }
    return op == Op.NEG ? -a : op.apply(a, b, c);
  }

  /** Working memory for evaluating at so many points side by side. */
  public Lanes newLanes(int count) {
    return new Lanes(count);
  }

  /** Runs each instruction at all points before the next, with the bits of {@link #run}. */
  public final class Lanes {
    private final double[][] slots;

    private Lanes(int count) {
      slots = new double[initialSlots.length][count];
      for (int slot = 0; slot < slots.length; slot++) {
        Arrays.fill(slots[slot], initialSlots[slot]);
      }
    }

    public void setInputs(int lane, double[] inputs) {
      for (int k = 0; k < inputCount; k++) {
        slots[k][lane] = inputs[k];
      }
    }

    /** Evaluates the first so many lanes. */
    public void run(int lanes) {
      for (int i = 0; i < ops.length; i++) {
        double[] a = slots[arguments[3 * i]];
        double[] b = slots[arguments[3 * i + 1]];
        double[] c = slots[arguments[3 * i + 2]];
        double[] values = slots[slots.length - ops.length + i];
        Op op = ops[i];
        // Most terms depend on no parameter that differs between the points.
        if (isUniform(a, lanes) && (op.arity() < 2 || isUniform(b, lanes)) && op.arity() < 3) {
          Arrays.fill(values, op.apply(a[0], b[0], 0));
        } else {
          for (int lane = 0; lane < lanes; lane++) {
            values[lane] = apply(op, a[lane], b[lane], c[lane]);
          }
        }
      }
    }

    private static boolean isUniform(double[] values, int lanes) {
      return Arrays.mismatch(values, 0, lanes - 1, values, 1, lanes) < 0;
    }

    public void getOutputs(int lane, double[] results) {
      for (int k = 0; k < outputs.length; k++) {
        results[k] = slots[outputs[k]][lane];
      }
    }
  }

  /**
   * How the outputs change when the first inputs change by some series.
   *
   * @param slots as {@link #run} left them at the base point
   */
  public TaylorSeries[] expand(double[] slots, TaylorSeries[] changes) {
    Monomials monomials = changes[0].monomials();
    @Nullable TaylorSeries[] series = new TaylorSeries[slots.length];
    System.arraycopy(changes, 0, series, 0, changes.length);
    for (int i = 0; i < ops.length; i++) {
      double[] values = new double[ops[i].arity()];
      @Nullable TaylorSeries[] operands = new TaylorSeries[values.length];
      for (int k = 0; k < values.length; k++) {
        values[k] = slots[arguments[3 * i + k]];
        operands[k] = series[arguments[3 * i + k]];
      }
      series[slots.length - ops.length + i] =
          TaylorSeries.apply(monomials, ops[i], values, operands);
    }
    TaylorSeries[] results = new TaylorSeries[outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      results[i] = Objects.requireNonNullElse(series[outputs[i]], new TaylorSeries(monomials));
    }
    return results;
  }

  /** Evaluates at the inputs, given as consecutive groups such as state and parameters. */
  public double[] evaluate(double[]... groups) {
    double[] slots = newSlots();
    int filled = 0;
    for (double[] group : groups) {
      System.arraycopy(group, 0, slots, filled, group.length);
      filled += group.length;
    }
    if (filled != inputCount) {
      throw new IllegalArgumentException("expected " + inputCount + " inputs, got " + filled);
    }
    double[] results = new double[outputs.length];
    run(slots, results);
    return results;
  }
}
