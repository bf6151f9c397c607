package org.regimeatlas.internal.codegen;

/**
 * The operations that generated code is made of, each with its scalar and its vector spelling.
 *
 * <p>IEEE 754 or two's complement fixes every one of them to the bit, and each is a single
 * instruction or a short sequence on AVX2, AVX-512 and NEON. That is why scalar and vector code
 * agree exactly. {@code $0} to {@code $3} stand for the operands, and {@code $n} for the length of
 * a shift.
 */
enum Opcode {
  CONSTANT("", ""),
  ARGUMENT("", ""),
  LOAD("", ""),
  STORE("", ""),
  COPY("$0", "$0"),
  ADD("$0 + $1", "$0.add($1)"),
  SUB("$0 - $1", "$0.sub($1)"),
  MUL("$0 * $1", "$0.mul($1)"),
  DIV("$0 / $1", "$0.div($1)"),
  FMA("Math.fma($0, $1, $2)", "$0.fma($1, $2)"),
  NEG("-$0", "$0.neg()"),
  ABS("Math.abs($0)", "$0.abs()"),
  SQRT("Math.sqrt($0)", "$0.sqrt()"),
  MIN("Math.min($0, $1)", "$0.min($1)"),
  MAX("Math.max($0, $1)", "$0.max($1)"),
  IF_LESS("$0 < $1 ? $2 : $3", "$3.blend($2, $0.compare(VectorOperators.LT, $1))"),
  IF_AT_MOST("$0 <= $1 ? $2 : $3", "$3.blend($2, $0.compare(VectorOperators.LE, $1))"),
  IF_EQUAL("$0 == $1 ? $2 : $3", "$3.blend($2, $0.compare(VectorOperators.EQ, $1))"),
  // The rest see their operands' bits as signed integers.
  AND("$0 & $1", "$0.and($1)"),
  OR("$0 | $1", "$0.or($1)"),
  XOR("$0 ^ $1", "$0.lanewise((VectorOperators.Binary) VectorOperators.XOR, (Vector) $1)"),
  INTEGER_ADD("$0 + $1", "$0.add($1)"),
  INTEGER_SUB("$0 - $1", "$0.sub($1)"),
  INTEGER_MIN("Math.min($0, $1)", "$0.min($1)"),
  INTEGER_MAX("Math.max($0, $1)", "$0.max($1)"),
  SHIFT_LEFT("$0 << $n", "$0.lanewise(VectorOperators.LSHL, $n)"),
  SHIFT_RIGHT("$0 >>> $n", "$0.lanewise(VectorOperators.LSHR, $n)");

  private final String scalar;
  private final String vector;

  Opcode(String scalar, String vector) {
    this.scalar = scalar;
    this.vector = vector;
  }

  String template(boolean vectorised) {
    return vectorised ? vector : scalar;
  }

  /** The cycles until the result is ready, on a recent x86 core. */
  int latency() {
    return switch (this) {
      case SQRT -> 20;
      case DIV -> 13;
      case MIN, MAX -> 6;
      case FMA -> 4;
      case ADD, SUB, MUL, IF_LESS, IF_AT_MOST, IF_EQUAL, INTEGER_MIN, INTEGER_MAX -> 3;
      default -> 1;
    };
  }

  boolean isInteger() {
    return compareTo(AND) >= 0;
  }

  /** Whether it has no operands, so that any method can make it afresh. */
  boolean isLeaf() {
    return this == CONSTANT || this == ARGUMENT || this == LOAD;
  }
}
