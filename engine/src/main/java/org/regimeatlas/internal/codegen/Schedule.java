package org.regimeatlas.internal.codegen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Puts {@link Code} in order and cuts it into parts small enough for the JIT. A value that a later
 * part needs is handed on in a spare slot.
 */
final class Schedule {
  private final List<Value> order = new ArrayList<>();
  private final Map<Value, Integer> places = new HashMap<>();

  Schedule(Code code) {
    code.stores().forEach(store -> visit(store.operands.get(0)));
    Map<Long, Integer> lastRead = new HashMap<>();
    for (int place = 0; place < order.size(); place++) {
      for (Value operand : order.get(place).operands) {
        if (operand.opcode == Opcode.LOAD) {
          lastRead.put(operand.immediate, place);
        }
      }
    }
    // A store follows both its value and the last use of what it overwrites.
    for (Value store : code.stores()) {
      int ready = places.getOrDefault(store.operands.get(0), -1);
      places.put(store, Math.max(ready, lastRead.getOrDefault(store.immediate, -1)));
      order.add(store);
    }
    order.sort(Comparator.comparingInt(value -> places.getOrDefault(value, -1)));
  }

  /** Depth first, which keeps few values alive at once. */
  private void visit(Value root) {
    Deque<Value> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Value value = open.peek();
      Value waiting = value.operands.stream().filter(this::isPending).findFirst().orElse(value);
      if (!waiting.equals(value)) {
        open.push(waiting);
      } else if (isPending(open.pop())) {
        places.put(value, order.size());
        order.add(value);
      }
    }
  }

  private boolean isPending(Value value) {
    return !value.opcode.isLeaf() && !places.containsKey(value);
  }

  /** The slots that the instructions load. */
  LongStream loads() {
    return order.stream()
        .flatMap(value -> value.operands.stream())
        .filter(operand -> operand.opcode == Opcode.LOAD)
        .mapToLong(load -> load.immediate)
        .distinct();
  }

  /** The number of instructions, stores included. */
  int size() {
    return order.size();
  }

  /** The instructions in parts for loops over lanes. With its inputs, none exceeds the limit. */
  List<List<Value>> fastestParts(int limit) {
    return Partition.of(order, limit);
  }

  /** The instructions in few parts of even length. With its inputs, none exceeds the limit. */
  List<List<Value>> evenParts(int limit) {
    for (int count = (size() + limit - 1) / limit; ; count += 1 + count / 16) {
      List<List<Value>> parts = new ArrayList<>();
      for (long i = 0; i < count; i++) {
        parts.add(order.subList((int) (i * size() / count), (int) ((i + 1) * size() / count)));
      }
      if (parts.stream().allMatch(part -> withInputs(part) <= limit)) {
        return parts;
      }
    }
  }

  private static int withInputs(List<Value> part) {
    Set<Value> values = new HashSet<>(part);
    part.forEach(value -> values.addAll(value.operands));
    return values.size();
  }

  /**
   * A slot, from {@code firstSlot} on, for each value that is used outside its own part. A slot is
   * used again once its value is dead, which keeps a large model's lanes in the first-level cache.
   */
  static Map<Value, Integer> handOvers(List<List<Value>> parts, int firstSlot) {
    Map<Value, Integer> lastPart = new HashMap<>();
    for (int part = 0; part < parts.size(); part++) {
      for (Value value : parts.get(part)) {
        for (Value operand : value.operands) {
          lastPart.put(operand, part);
        }
      }
    }
    Map<Value, Integer> slots = new HashMap<>();
    List<Integer> busyUntil = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      int slot = 0;
      for (Value value : parts.get(part)) {
        int last = lastPart.getOrDefault(value, part);
        if (last > part) {
          while (slot < busyUntil.size() && busyUntil.get(slot) >= part) {
            slot++;
          }
          if (slot == busyUntil.size()) {
            busyUntil.add(last);
          }
          busyUntil.set(slot, last);
          slots.put(value, firstSlot + slot);
        }
      }
    }
    return slots;
  }
}
