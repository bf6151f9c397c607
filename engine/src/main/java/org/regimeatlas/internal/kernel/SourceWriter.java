package org.regimeatlas.internal.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes one part of a {@link Schedule} as the Java source of a {@link Pass}. */
final class SourceWriter {
  /**
   * How a pass is laid out.
   *
   * @param width lanes in a vector; 1 for scalar code
   * @param copies vectors handled side by side, to hide the latency of each one's chain
   * @param stride the distance in memory between consecutive slots of a lane
   * @param looped whether the pass repeats by itself, with the slots held in registers meanwhile
   */
  record Shape(int width, int copies, int stride, boolean looped) {}

  private record Name(Value value, int copy, boolean integer) {}

  private final Shape shape;
  private final boolean vector;
  private final Map<Value, Integer> handOvers;
  private final Map<Name, String> names = new HashMap<>();
  private final StringBuilder before = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private final StringBuilder carry = new StringBuilder();
  private final StringBuilder after = new StringBuilder();

  private SourceWriter(Shape shape, Map<Value, Integer> handOvers) {
    this.shape = shape;
    this.vector = shape.width() > 1;
    this.handOvers = handOvers;
  }

  /** The body of a class that implements {@link Pass}. */
  static String write(List<Value> part, Map<Value, Integer> handOvers, Shape shape) {
    SourceWriter writer = new SourceWriter(shape, handOvers);
    for (Value value : part) {
      for (int copy = 0; copy < shape.copies(); copy++) {
        writer.emit(value, copy);
      }
    }
    return writer.source();
  }

  private String source() {
    int bits = 64 * shape.width();
    String species =
        "static final VectorSpecies D = DoubleVector.SPECIES_"
            + bits
            + ";\n"
            + "static final VectorSpecies L = LongVector.SPECIES_"
            + bits
            + ";\n";
    String loop = shape.looped() ? "for (int r = 0; r < repeats; r++) " : "";
    return (vector ? species : "")
        + "public void run(double[] m, int lane, int repeats, double a0, double a1) {\n"
        + before
        + loop
        + "{\n"
        + body
        + carry
        + "}\n"
        + after
        + "}\n";
  }

  private void emit(Value value, int copy) {
    if (value.opcode == Opcode.STORE) {
      String stored = name(value.operands.get(0), copy, false);
      int slot = (int) value.immediate;
      if (shape.looped()) {
        String held = name(value.code.load(slot), copy, false);
        carry.append(held).append(" = ").append(stored).append(";\n");
        after.append(store(slot, copy, held));
      } else {
        body.append(store(slot, copy, stored));
      }
      return;
    }
    boolean integer = value.opcode.isInteger();
    String text = value.opcode.template(vector).replace("$n", Long.toString(value.immediate));
    for (int i = 0; i < value.operands.size(); i++) {
      text = text.replace("$" + i, name(value.operands.get(i), copy, integer));
    }
    declare(body, new Name(value, copy, integer), text);
    Integer slot = handOvers.get(value);
    if (slot != null) {
      String handed = name(value, copy, false);
      body.append(store(slot, copy, handed));
    }
  }

  /** The variable that holds a value as a double or as a long, declared on first use. */
  private String name(Value value, int copy, boolean integer) {
    boolean uniform = value.opcode == Opcode.CONSTANT || value.opcode == Opcode.ARGUMENT;
    Name key = new Name(value, uniform ? 0 : copy, integer);
    String known = names.get(key);
    if (known != null) {
      return known;
    }
    if (value.opcode == Opcode.CONSTANT) {
      return declare(before, key, constant(value.immediate, integer));
    }
    if (integer) {
      String real = name(value, copy, false);
      String bits = "Double.doubleToRawLongBits(" + real + ")";
      return declare(body, key, vector ? real + ".reinterpretAsLongs()" : bits);
    }
    String bits = names.get(new Name(value, copy, true));
    if (bits != null) {
      String real = "Double.longBitsToDouble(" + bits + ")";
      return declare(body, key, vector ? bits + ".reinterpretAsDoubles()" : real);
    }
    if (value.opcode == Opcode.ARGUMENT) {
      return declare(before, key, broadcast("a" + value.immediate, false));
    }
    int slot =
        value.opcode == Opcode.LOAD
            ? (int) value.immediate
            : Objects.requireNonNull(handOvers.get(value));
    String index = index(slot, copy);
    String load = vector ? "DoubleVector.fromArray(D, m, " + index + ")" : "m[" + index + "]";
    return declare(shape.looped() ? before : body, key, load);
  }

  private String declare(StringBuilder where, Name key, String expression) {
    String name = "v" + names.size();
    String type =
        key.integer() ? (vector ? "LongVector" : "long") : (vector ? "DoubleVector" : "double");
    // Janino does not see covariant return types, so every vector result is cast.
    String cast = vector ? "(" + type + ") " : "";
    where.append(type + " " + name + " = " + cast + expression + ";\n");
    names.put(key, name);
    return name;
  }

  private String constant(long bits, boolean integer) {
    String literal = "0x" + Long.toHexString(bits) + "L";
    return broadcast(integer ? literal : "Double.longBitsToDouble(" + literal + ")", integer);
  }

  private String broadcast(String scalar, boolean integer) {
    String call = integer ? "LongVector.broadcast(L, " : "DoubleVector.broadcast(D, ";
    return vector ? call + scalar + ")" : scalar;
  }

  private String store(int slot, int copy, String name) {
    String index = index(slot, copy);
    return vector ? name + ".intoArray(m, " + index + ");\n" : "m[" + index + "] = " + name + ";\n";
  }

  private String index(int slot, int copy) {
    return "lane + " + (slot * shape.stride() + copy * shape.width());
  }
}
