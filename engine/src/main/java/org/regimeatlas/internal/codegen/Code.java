package org.regimeatlas.internal.codegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Straight-line code that updates numbered slots, the same in every lane. Every load sees the value
 * from before any store. Nothing that a user wrote gets here but numbers and operators.
 */
public final class Code {
  private record ValueKey(Opcode opcode, List<Value> operands, long immediate) {}

  /** Marks a slot that is the first of a table's column, to which the row of the run is added. */
  static final long IN_ROW = 1L << Integer.SIZE;

  /** The most steps that can be joined if they have {@link #stepArgument}s. */
  public static final int MOST_JOINED = 2;

  /** The arguments that are passed in a call, and those that each step can have beside them. */
  static final int ARGUMENTS = 2;

  static final int STEP_ARGUMENTS = 3;

  /** One more than the greatest row. */
  static final int ROWS = 1 << 10;

  public final FloatFormat format;

  private final Map<ValueKey, Value> values = new LinkedHashMap<>();
  private final List<Value> stores = new ArrayList<>();

  public Code() {
    this(FloatFormat.DOUBLE);
  }

  public Code(FloatFormat format) {
    this.format = format;
  }

  public Value constant(double value) {
    return bits(format.bits(value));
  }

  /** A constant, given by its bits. */
  public Value bits(long bits) {
    return make(Opcode.CONSTANT, List.of(), bits);
  }

  /** The first (0) or second (1) number passed to {@link Routine#run}. */
  public Value argument(int position) {
    return make(Opcode.ARGUMENT, List.of(), position);
  }

  /** A number from {@link Memory#setStepArgument}. Each {@link #repeated} step has its own. */
  public Value stepArgument(int position) {
    return argument(ARGUMENTS + position);
  }

  public Value load(int slot) {
    return make(Opcode.LOAD, List.of(), slot);
  }

  /** Loads from a table: the slot plus the row that {@link Routine#runAt} is given. */
  public Value loadRow(int slot) {
    return make(Opcode.LOAD, List.of(), IN_ROW + slot);
  }

  /** Stores in a table likewise. Code that is {@link #repeated} must not. */
  public void storeRow(int slot, Value value) {
    storeAt(IN_ROW + slot, value);
  }

  public void store(int slot, Value value) {
    storeAt(slot, value);
  }

  private void storeAt(long slot, Value value) {
    // A copy gives a bare load a place of its own in the schedule, before its slot is overwritten.
    Value stored = value.opcode == Opcode.LOAD ? make(Opcode.COPY, value) : value;
    stores.add(make(Opcode.STORE, List.of(stored), slot));
  }

  /** Adds to a slot. */
  public void accumulate(int slot, Value term) {
    store(slot, load(slot).plus(term));
  }

  /** Adds a product to a slot. */
  public void accumulate(int slot, Value factor, Value other) {
    store(slot, factor.fma(other, load(slot)));
  }

  /** The slots that its stores depend on, in order, but for those of tables. */
  public IntStream slotsRead() {
    return new Schedule(this)
        .loads()
        .filter(slot -> slot < IN_ROW)
        .mapToInt(Math::toIntExact)
        .sorted();
  }

  /** The number of instructions. */
  public int size() {
    return new Schedule(this).size();
  }

  /**
   * Code that does what this does several times over, with no stores in between, and a row further
   * each time.
   */
  public Code repeated(int times) {
    Code whole = new Code(format);
    Map<Long, Value> held = new LinkedHashMap<>();
    for (int time = 0; time < times; time++) {
      Map<Value, Value> copies = new HashMap<>();
      Map<Long, Value> before = Map.copyOf(held);
      for (Value value : values.values()) {
        List<Value> operands =
            value.operands.stream().map(old -> Objects.requireNonNull(copies.get(old))).toList();
        if (value.opcode == Opcode.STORE) {
          held.put(value.immediate, operands.get(0));
        } else if (value.opcode == Opcode.COPY) {
          copies.put(value, operands.get(0));
        } else {
          Value earlier = value.opcode == Opcode.LOAD ? before.get(value.immediate) : null;
          boolean inRow = value.opcode == Opcode.LOAD && value.immediate >= IN_ROW;
          boolean ofStep = value.opcode == Opcode.ARGUMENT && value.immediate >= ARGUMENTS;
          long immediate = value.immediate + (inRow ? time : ofStep ? time * STEP_ARGUMENTS : 0);
          copies.put(
              value, earlier != null ? earlier : whole.make(value.opcode, operands, immediate));
        }
      }
    }
    held.forEach((slot, value) -> whole.store(slot.intValue(), value));
    return whole;
  }

  Value make(Opcode opcode, Value... operands) {
    return make(opcode, List.of(operands), 0);
  }

  Value make(Opcode opcode, List<Value> operands, long immediate) {
    return values.computeIfAbsent(
        new ValueKey(opcode, operands, immediate),
        key -> new Value(this, opcode, operands, immediate));
  }

  List<Value> stores() {
    return stores;
  }
}
