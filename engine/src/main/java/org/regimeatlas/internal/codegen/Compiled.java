package org.regimeatlas.internal.codegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.regimeatlas.internal.expression.Node;

/** Expressions as generated code, for evaluating at many points side by side. Thread-safe. */
public final class Compiled {
  /** More instructions than this take longer to compile for vectors than that saves. */
  static final int LARGEST_VECTOR_CODE = 1_500;

  private final int inputCount;
  private final Routine routine;

  /** Takes the number of lanes in a vector, or 1 for scalar code. */
  public Compiled(List<Node> outputs, List<Node> inputs, int width) {
    this(outputs, inputs, width, values -> List.of());
  }

  /** The same with further outputs, which are made from the values of the first. */
  public Compiled(
      List<Node> outputs, List<Node> inputs, int width, UnaryOperator<List<Value>> further) {
    inputCount = inputs.size();
    Code code = new Code();
    Map<Node, Value> loads = new HashMap<>();
    inputs.forEach(input -> loads.put(input, code.load(loads.size())));
    // Every name is an input, so nothing is left to be hoisted into a coefficient.
    List<Node> regrouped = Regrouping.of(outputs, inputs);
    int slot = inputCount;
    List<Value> values = new ArrayList<>(Lowering.of(code, new Coefficients(0), regrouped, loads));
    values.addAll(further.apply(values));
    for (Value value : values) {
      code.store(slot++, value);
    }
    routine = Routine.wide(code, slot, code.size() > LARGEST_VECTOR_CODE ? 1 : width);
  }

  /** An evaluator for one thread. */
  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** Working memory for {@link Routine#LANES} points, which keeps its inputs between runs. */
  public final class Evaluator {
    private final Memory memory = new Memory(routine.slotCount());

    private Evaluator() {}

    public void set(int input, int lane, double value) {
      memory.set(input, lane, value);
    }

    /** Evaluates the first so many lanes. */
    public void run(int lanes) {
      routine.warmUp();
      routine.run(memory, lanes, 1, 0, 0);
    }

    public double get(int output, int lane) {
      return memory.get(inputCount + output, lane);
    }
  }
}
