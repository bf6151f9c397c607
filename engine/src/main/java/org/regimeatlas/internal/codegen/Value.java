package org.regimeatlas.internal.codegen;

import java.util.List;

/** One number in each lane, and the instruction that makes it. Identity is equality. */
public final class Value {
  final Code code;
  final Opcode opcode;
  final List<Value> operands;

  /** A constant's bits, a slot, an argument's position or the length of a shift. */
  final long immediate;

  Value(Code code, Opcode opcode, List<Value> operands, long immediate) {
    this.code = code;
    this.opcode = opcode;
    this.operands = operands;
    this.immediate = immediate;
  }

  public Value plus(Value other) {
    return code.make(Opcode.ADD, this, other);
  }

  public Value plus(double other) {
    return plus(code.constant(other));
  }

  public Value minus(Value other) {
    return code.make(Opcode.SUB, this, other);
  }

  public Value times(Value other) {
    return code.make(Opcode.MUL, this, other);
  }

  public Value times(double other) {
    return times(code.constant(other));
  }

  public Value over(Value other) {
    return code.make(Opcode.DIV, this, other);
  }

  public Value reciprocal() {
    return code.constant(1).over(this);
  }

  /** This times the factor plus the term, rounded once. */
  public Value fma(Value factor, Value term) {
    return code.make(Opcode.FMA, this, factor, term);
  }

  public Value fma(double factor, Value term) {
    return fma(code.constant(factor), term);
  }

  public Value negate() {
    return code.make(Opcode.NEG, this);
  }

  public Value abs() {
    return code.make(Opcode.ABS, this);
  }

  public Value sqrt() {
    return code.make(Opcode.SQRT, this);
  }

  public Value min(Value other) {
    return code.make(Opcode.MIN, this, other);
  }

  public Value max(Value other) {
    return code.make(Opcode.MAX, this, other);
  }

  /** The lesser of two numbers that are not negative. Cheaper than {@link #min}. */
  public Value lesserMagnitude(Value other) {
    return code.make(Opcode.INTEGER_MIN, this, other);
  }

  /** The greater of two numbers that are not negative; NaN is the greatest. */
  public Value greaterMagnitude(Value other) {
    return code.make(Opcode.INTEGER_MAX, this, other);
  }

  public Value ifLess(Value other, Value then, Value otherwise) {
    return code.make(Opcode.IF_LESS, this, other, then, otherwise);
  }

  public Value ifLess(double other, Value then, Value otherwise) {
    return ifLess(code.constant(other), then, otherwise);
  }

  public Value ifAtMost(Value other, Value then, Value otherwise) {
    return code.make(Opcode.IF_AT_MOST, this, other, then, otherwise);
  }

  Value ifEqual(Value other, Value then, Value otherwise) {
    return code.make(Opcode.IF_EQUAL, this, other, then, otherwise);
  }

  /** The bitwise or. Its sign bit says whether either was negative. */
  public Value or(Value other) {
    return code.make(Opcode.OR, this, other);
  }

  Value and(Value other) {
    return code.make(Opcode.AND, this, other);
  }

  public Value and(long mask) {
    return and(code.bits(mask));
  }

  Value xor(Value other) {
    return code.make(Opcode.XOR, this, other);
  }

  Value plusInteger(long other) {
    return code.make(Opcode.INTEGER_ADD, this, code.bits(other));
  }

  Value shiftLeft(int places) {
    return code.make(Opcode.SHIFT_LEFT, List.of(this), places);
  }

  Value shiftRight(int places) {
    return code.make(Opcode.SHIFT_RIGHT, List.of(this), places);
  }

  /** Zero with this value's sign. */
  public Value signBit() {
    return and(code.constant(-0.0));
  }
}
