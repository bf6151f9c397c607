package org.regimeatlas.internal.codegen;

import java.util.List;

/**
 * The eigenvalues of a real 2 × 2 matrix as {@link Code}: {@code first + i imaginary} and {@code
 * second - i imaginary}, in the order of {@code numerics.Eigenvalues}. The first is NaN where the
 * entries are so large or small that they must be scaled, which that class does.
 */
public record PlanarEigenvalues(Value first, Value second, Value imaginary) {
  /** Sizes between this and its reciprocal can be multiplied without overflow or underflow. */
  private static final double SAFE = 1e100;

  /** An eigenvalue below this share of the entries has itself lost digits, and is no divisor. */
  private static final double APART = 1e-4;

  /** Of the matrix with these entries, row by row. */
  public static PlanarEigenvalues of(List<Value> matrix) {
    Value a = matrix.get(0);
    Value d = matrix.get(3);
    Code code = a.code;
    Value zero = code.constant(0);
    Value coupling = matrix.get(1).times(matrix.get(2));
    Value mean = a.plus(d).times(0.5);
    // Unlike trace^2 - 4 det, this form does not cancel when the eigenvalues are close.
    Value half = a.minus(d).times(0.5);
    Value discriminant = half.fma(half, coupling);
    Value root = discriminant.abs().sqrt();
    Value outward = root.or(mean.plus(0).signBit());
    // The diagonal of a triangular matrix is exact.
    Value diagonal = half.times(outward).ifLess(0, d, a);
    Value larger = coupling.ifEqual(zero, diagonal, mean.plus(outward));
    Value square = a.fma(a, d.fma(d, coupling.abs()));
    // The quotient keeps the digits of a much smaller eigenvalue; the difference, of a similar one.
    Value quotient = a.fma(d, coupling.negate()).over(larger);
    Value coupled =
        square.times(APART * APART).ifLess(larger.times(larger), quotient, mean.minus(outward));
    Value smaller = coupling.ifEqual(zero, half.times(outward).ifLess(0, a, d), coupled);
    Value first = discriminant.ifLess(0, mean, larger);
    Value undefined = code.constant(Double.NaN);
    return new PlanarEigenvalues(
        square.ifLess(1 / SAFE, undefined, square.ifLess(SAFE, first, undefined)),
        discriminant.ifLess(0, mean, smaller),
        discriminant.ifLess(0, root, zero));
  }

  /** The three values, in their order. */
  public List<Value> parts() {
    return List.of(first, second, imaginary);
  }

  /** The squared modulus of the first. */
  public Value firstSquare() {
    return first.fma(first, imaginary.times(imaginary));
  }
}
