package org.regimeatlas.internal.codegen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts scheduled instructions into the loops over lanes that a processor runs fastest.
 *
 * <p>Lanes are independent, so a processor overlaps one vector's work with the next one's, but only
 * as far as it can look ahead. A long chain of dependent operations, as in exp or sin, fills its
 * queue with operations that wait. Cutting the chain frees the queue, and costs a store and a load
 * for each value that crosses the cut. Dynamic programming finds the cheapest cuts under a model of
 * both costs. The cuts change no result.
 */
final class Partition {
  /** Instructions that a core starts in a cycle. */
  private static final double ISSUE_WIDTH = 4;

  /**
   * Instructions that can wait for their operands at once. Fitted on six maps; 25 to 40 do well.
   */
  private static final double QUEUE = 30;

  /** Cycles until a loaded vector can be used. */
  private static final int LOAD_LATENCY = 7;

  /** Cycles that one more loop costs for each vector of lanes: its call and its counter. */
  private static final double LOOP = 2;

  /** JDK 17 has one form of the fused multiply-add, so most need a copy of a register first. */
  private static final double FMA_SLOTS = 1.7;

  private final List<Value> order;

  /** Values are numbered: the instructions by their place, and the leaves after them. */
  private final int[][] operands;

  private final int[] lastUse;
  private final boolean[] constant;

  private Partition(List<Value> order) {
    this.order = order;
    Map<Value, Integer> numbers = new HashMap<>();
    order.forEach(value -> numbers.put(value, numbers.size()));
    operands = new int[order.size()][];
    for (int place = 0; place < operands.length; place++) {
      operands[place] =
          order.get(place).operands.stream()
              .distinct()
              .mapToInt(operand -> numbers.computeIfAbsent(operand, leaf -> numbers.size()))
              .toArray();
    }
    lastUse = new int[numbers.size()];
    constant = new boolean[numbers.size()];
    numbers.forEach((value, number) -> constant[number] = value.opcode == Opcode.CONSTANT);
    for (int place = 0; place < operands.length; place++) {
      for (int operand : operands[place]) {
        lastUse[operand] = place;
      }
    }
  }

  /** The instructions in parts. With its inputs, none is longer than the limit. */
  static List<List<Value>> of(List<Value> order, int limit) {
    Partition partition = new Partition(order);
    double[] cheapest = new double[order.size() + 1];
    int[] lastCut = new int[order.size() + 1];
    Arrays.fill(cheapest, 1, cheapest.length, Double.POSITIVE_INFINITY);
    for (int from = 0; from < order.size(); from++) {
      double[] costs = partition.costsFrom(from, limit);
      for (int k = 0; k < costs.length; k++) {
        if (cheapest[from] + costs[k] < cheapest[from + k + 1]) {
          cheapest[from + k + 1] = cheapest[from] + costs[k];
          lastCut[from + k + 1] = from;
        }
      }
    }
    List<List<Value>> parts = new ArrayList<>();
    for (int to = order.size(); to > 0; to = lastCut[to]) {
      parts.add(order.subList(lastCut[to], to));
    }
    Collections.reverse(parts);
    return parts;
  }

  /**
   * Entry k is the cycles, for one vector of lanes, of the part of k + 1 instructions from here.
   */
  private double[] costsFrom(int from, int limit) {
    double[] costs = new double[Math.min(limit, order.size() - from)];
    int[] done = new int[costs.length];
    boolean[] isInput = new boolean[lastUse.length];
    int inputs = 0;
    int handedOn = 0;
    double slots = 0;
    double waiting = 0;
    for (int k = 0; k < costs.length; k++) {
      int place = from + k;
      int ready = 0;
      for (int operand : operands[place]) {
        if (operand >= from && operand < place) {
          ready = Math.max(ready, done[operand - from]);
          handedOn -= lastUse[operand] == place ? 1 : 0;
        } else {
          ready = Math.max(ready, constant[operand] ? 0 : LOAD_LATENCY);
          inputs += isInput[operand] ? 0 : 1;
          isInput[operand] = true;
        }
      }
      if (k + 1 + inputs > limit) {
        return Arrays.copyOf(costs, k);
      }
      Opcode opcode = order.get(place).opcode;
      done[k] = ready + opcode.latency();
      handedOn += lastUse[place] > place ? 1 : 0;
      slots += opcode == Opcode.FMA ? FMA_SLOTS : 1;
      waiting += ready;
      double issuing = (slots + inputs + 2 * handedOn) / ISSUE_WIDTH;
      double stalling = (waiting + handedOn * done[k]) / QUEUE;
      // A sole part repeats without being called again.
      boolean sole = k + 1 == order.size();
      costs[k] = Math.sqrt(issuing * issuing + stalling * stalling) + (sole ? 0 : LOOP);
    }
    return costs;
  }
}
