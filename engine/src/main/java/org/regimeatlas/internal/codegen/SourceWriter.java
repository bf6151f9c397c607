package org.regimeatlas.internal.codegen;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes one part of a {@link Schedule} as the Java source of a {@link Pass}. No vector is carried
 * round a loop in a variable: with 16 registers that is no faster than going through memory.
 */
final class SourceWriter {
  /**
   * How a pass is laid out.
   *
   * @param width doubles in a vector; 1 for scalar code
   * @param stride the distance in memory between consecutive slots of a lane
   * @param repeating whether it is its routine's only pass, and so can repeat without returning
   */
  record Shape(FloatFormat format, int width, int stride, boolean repeating) {}

  /** How Java spells the numbers of a format, as reals or as the integers with the same bits. */
  private record JavaType(String primitive, String vector, String fromOther) {
    static JavaType of(FloatFormat format, boolean integer) {
      if (format == FloatFormat.DOUBLE) {
        return integer
            ? new JavaType("long", "LongVector", "Double.doubleToRawLongBits")
            : new JavaType("double", "DoubleVector", "Double.longBitsToDouble");
      }
      return integer
          ? new JavaType("int", "IntVector", "Float.floatToRawIntBits")
          : new JavaType("float", "FloatVector", "Float.intBitsToFloat");
    }

    /** Declares the vectors' species and class, under names that start with the primitive's. */
    String declaration(int bits) {
      return """
          static final VectorSpecies %1$sSpecies = %2$s.SPECIES_%3$s;
          static final Class %1$sClass = %1$sSpecies.vectorType();
          """
          .formatted(primitive, vector, bits);
    }

    String cast(String expression) {
      return "((%s) %sClass.cast(%s))".formatted(vector, primitive, expression);
    }

    String reinterpret(String expression) {
      // JDK 17 fails to compile reinterpretAsDoubles late in a long method; this form is safe.
      return expression + ".reinterpretShape(" + primitive + "Species, 0)";
    }
  }

  private record LocalName(Value value, boolean integer) {}

  private static final String SIGNATURE =
      "public void run(double[] m, int from, int to, int r, int repeats, double a0, double a1) {\n";

  private static final JavaType STORED = JavaType.of(FloatFormat.DOUBLE, false);

  private final Shape shape;
  private final boolean packed;
  private final boolean vector;
  private final Map<Value, Integer> handOvers;
  private final Map<LocalName, String> names = new HashMap<>();
  private final StringBuilder prelude = new StringBuilder();
  private final StringBuilder body = new StringBuilder();

  private SourceWriter(Shape shape, Map<Value, Integer> handOvers) {
    this.shape = shape;
    this.packed = shape.format() != FloatFormat.DOUBLE;
    this.vector = shape.width() > 1;
    this.handOvers = handOvers;
  }

  /** The body of a class that extends {@link Pass}. {@link WarmUp} explains the padding. */
  static String write(List<Value> part, Map<Value, Integer> handOvers, Shape shape, int padding) {
    SourceWriter writer = new SourceWriter(shape, handOvers);
    writer.body.append("DoubleVector.fromArray(doubleSpecies, m, lane);\n".repeat(padding));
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
        Stream.of(STORED, javaType(false), javaType(true))
            .distinct()
            .map(type -> type.declaration(Double.SIZE * shape.width()))
            .collect(Collectors.joining());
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
        + prelude
        + (shape.repeating() ? "do {" : "")
        + (shape.stride() == 1 ? "{ int lane = 0;\n" : loop)
        + (packed && !vector ? "for (int half = 0; half < 64; half += 32) {" + body + "}" : body)
        + (shape.repeating() ? "}} while (--repeats > 0);}" : "}}");
  }

  private void emit(Value value) {
    if (value.opcode == Opcode.STORE) {
      store(value.immediate, name(value.operands.get(0), false));
      return;
    }
    boolean integer = value.opcode.isInteger();
    String text = value.opcode.template(vector).replace("$n", literal(value.immediate));
    for (int i = 0; i < value.operands.size(); i++) {
      text = text.replace("$" + i, name(value.operands.get(i), integer));
    }
    // Math.sqrt takes doubles only; rounding its result gives the correctly rounded float.
    declare(
        new LocalName(value, integer),
        packed && !vector && !integer ? "(float) (" + text + ")" : text);
    Integer slot = handOvers.get(value);
    if (slot != null) {
      store(slot, name(value, false));
    }
  }

  /** The variable that holds a value as a real or as an integer, declared on first use. */
  private String name(Value value, boolean integer) {
    LocalName key = new LocalName(value, integer);
    String known = names.get(key);
    if (known != null) {
      return known;
    }
    if (value.opcode == Opcode.CONSTANT) {
      return declare(key, constant(value.immediate, integer));
    }
    String other = integer ? name(value, false) : names.get(new LocalName(value, true));
    if (other != null) {
      JavaType type = javaType(integer);
      return declare(key, vector ? type.reinterpret(other) : type.fromOther() + "(" + other + ")");
    }
    if (value.opcode == Opcode.ARGUMENT) {
      if (value.immediate >= Code.ARGUMENTS) {
        long fromEnd = value.immediate - Code.ARGUMENTS + 1;
        prelude.append("double a" + value.immediate + " = m[m.length - " + fromEnd + "];\n");
      }
      return declare(key, broadcast((packed ? "(float) a" : "a") + value.immediate, false));
    }
    long slot =
        value.opcode == Opcode.LOAD
            ? value.immediate
            : Objects.requireNonNull(handOvers.get(value));
    return declare(key, load(index(slot)));
  }

  private JavaType javaType(boolean integer) {
    return JavaType.of(shape.format(), integer);
  }

  /**
   * The JIT is told each vector's exact class. Left to guess it from the profiles of the Vector
   * API's own methods, it sometimes fails, and then the vector is allocated.
   */
  private String declare(LocalName key, String expression) {
    String name = "v" + names.size();
    JavaType type = javaType(key.integer());
    body.append(vector ? type.vector() : type.primitive())
        .append(" " + name + " = " + (vector ? type.cast(expression) : expression) + ";\n");
    names.put(key, name);
    return name;
  }

  private String literal(long bits) {
    return "0x" + (packed ? Integer.toHexString((int) bits) : Long.toHexString(bits) + "L");
  }

  private String constant(long bits, boolean integer) {
    String literal = literal(bits);
    return broadcast(
        integer ? literal : javaType(false).fromOther() + "(" + literal + ")", integer);
  }

  private String broadcast(String scalar, boolean integer) {
    JavaType type = javaType(integer);
    return vector
        ? "%s.broadcast(%sSpecies, %s)".formatted(type.vector(), type.primitive(), scalar)
        : scalar;
  }

  private String load(String index) {
    if (!vector) {
      return (packed ? "unpack(m[%s], half)" : "m[%s]").formatted(index);
    }
    String doubles = "DoubleVector.fromArray(doubleSpecies, m, " + index + ")";
    return packed ? javaType(false).reinterpret(STORED.cast(doubles)) : doubles;
  }

  private void store(long slot, String name) {
    String index = index(slot);
    if (vector) {
      String doubles = packed ? STORED.cast(STORED.reinterpret(name)) : name;
      body.append(doubles + ".intoArray(m, " + index + ");\n");
    } else {
      String form = packed ? "m[%1$s] = pack(m[%1$s], half, %2$s);\n" : "m[%s] = %s;\n";
      body.append(form.formatted(index, name));
    }
  }

  private String index(long slot) {
    return (slot >= Code.IN_ROW ? "lane + row + " : "lane + ")
        + slot % Code.IN_ROW * shape.stride();
  }
}
