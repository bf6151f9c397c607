package org.regimeatlas.internal.codegen;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Writes one part of a {@link Schedule} as the Java source of a {@link Pass}. No vector is carried
 * round a loop in a variable: with 16 registers that is no faster than going through memory.
 */
final class SourceWriter {
  /**
   * How a pass is laid out.
   *
   * @param width lanes in a vector; 1 for scalar code
   * @param stride the distance in memory between consecutive slots of a lane
   * @param repeating whether it is its routine's only pass, and so can repeat without returning
   */
  record Shape(int width, int stride, boolean repeating) {}

  private record LocalName(Value value, boolean integer) {}

  private static final String SIGNATURE =
      "public void run(double[] m, int from, int to, int r, int repeats, double a0, double a1) {\n";

  private final Shape shape;
  private final boolean vector;
  private final Map<Value, Integer> handOvers;
  private final Map<LocalName, String> names = new HashMap<>();
  private final StringBuilder body = new StringBuilder();

  private SourceWriter(Shape shape, Map<Value, Integer> handOvers) {
    this.shape = shape;
    this.vector = shape.width() > 1;
    this.handOvers = handOvers;
  }

  /** The body of a class that extends {@link Pass}. {@link WarmUp} explains the padding. */
  static String write(List<Value> part, Map<Value, Integer> handOvers, Shape shape, int padding) {
    SourceWriter writer = new SourceWriter(shape, handOvers);
    writer.body.append("DoubleVector.fromArray(D, m, lane);\n".repeat(padding));
    part.forEach(writer::emit);
    return writer.source();
  }

  /** The same for a pass that runs so many of {@link Pass#called} in turn. */
  static String sequence(int count) {
    StringBuilder calls = new StringBuilder();
    for (int k = 0; k < count; k++) {
      calls.append("called[").append(k).append("].run(m, from, to, r, 1, a0, a1);\n");
    }
    return SIGNATURE + "do {" + calls + "} while (--repeats > 0);}";
  }

  private String source() {
    String species =
        """
        static final VectorSpecies D = DoubleVector.SPECIES_#, L = LongVector.SPECIES_#;
        static final Class DoubleClass = D.vectorType(), LongClass = L.vectorType();
        """
            .replace("#", Integer.toString(Double.SIZE * shape.width()));
    // The masks change no index. They tell the JIT that none overflows, so that it checks the
    // array's bounds before the loop, and each slot's address is one register and a constant.
    String loop =
        "for (int lane = from & MASK, end = to & MASK; lane < end; lane += WIDTH) {"
            .replace("MASK", Integer.toString(2 * Integer.highestOneBit(shape.stride()) - 1))
            .replace("WIDTH", Integer.toString(shape.width()));
    return (vector ? species : "")
        + SIGNATURE
        + "int row = (r & "
        + (Code.ROWS - 1)
        + ") * "
        + shape.stride()
        + ";\n"
        + (shape.repeating() ? "do {" : "")
        + (shape.stride() == 1 ? "{ int lane = 0;\n" : loop)
        + body
        + (shape.repeating() ? "}} while (--repeats > 0);}" : "}}");
  }

  private void emit(Value value) {
    if (value.opcode == Opcode.STORE) {
      store(value.immediate, name(value.operands.get(0), false));
      return;
    }
    boolean integer = value.opcode.isInteger();
    String text = value.opcode.template(vector).replace("$n", Long.toString(value.immediate));
    for (int i = 0; i < value.operands.size(); i++) {
      text = text.replace("$" + i, name(value.operands.get(i), integer));
    }
    declare(new LocalName(value, integer), text);
    Integer slot = handOvers.get(value);
    if (slot != null) {
      store(slot, name(value, false));
    }
  }

  /** The variable that holds a value as a double or as a long, declared on first use. */
  private String name(Value value, boolean integer) {
    LocalName key = new LocalName(value, integer);
    String known = names.get(key);
    if (known != null) {
      return known;
    }
    if (value.opcode == Opcode.CONSTANT) {
      return declare(key, constant(value.immediate, integer));
    }
    // JDK 17 fails to compile reinterpretAsDoubles late in a long method; reinterpretShape is safe.
    if (integer) {
      String real = name(value, false);
      String bits = "Double.doubleToRawLongBits(" + real + ")";
      return declare(key, vector ? real + ".reinterpretShape(L, 0)" : bits);
    }
    String bits = names.get(new LocalName(value, true));
    if (bits != null) {
      String real = "Double.longBitsToDouble(" + bits + ")";
      return declare(key, vector ? bits + ".reinterpretShape(D, 0)" : real);
    }
    if (value.opcode == Opcode.ARGUMENT) {
      return declare(key, broadcast("a" + value.immediate, false));
    }
    long slot =
        value.opcode == Opcode.LOAD
            ? value.immediate
            : Objects.requireNonNull(handOvers.get(value));
    String index = index(slot);
    String load = vector ? "DoubleVector.fromArray(D, m, " + index + ")" : "m[" + index + "]";
    return declare(key, load);
  }

  /**
   * The JIT is told each vector's exact class. Left to guess it from the profiles of the Vector
   * API's own methods, it sometimes fails, and then the vector is allocated.
   */
  private String declare(LocalName key, String expression) {
    String name = "v" + names.size();
    String type = key.integer() ? "Long" : "Double";
    body.append(
        vector
            ? "%1$sVector %2$s = (%1$sVector) %1$sClass.cast(%3$s);\n"
                .formatted(type, name, expression)
            : type.toLowerCase(Locale.ROOT) + " " + name + " = " + expression + ";\n");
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

  private void store(long slot, String name) {
    String index = index(slot);
    body.append(
        vector ? name + ".intoArray(m, " + index + ");\n" : "m[" + index + "] = " + name + ";\n");
  }

  private String index(long slot) {
    return (slot >= Code.IN_ROW ? "lane + row + " : "lane + ")
        + slot % Code.IN_ROW * shape.stride();
  }
}
