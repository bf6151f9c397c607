package org.regimeatlas.internal.control;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Monic real polynomials, as their coefficients from the highest power down. */
final class Polynomials {
  private Polynomials() {}

  /** The polynomial with these roots, of which the complex ones come in conjugate pairs. */
  static double[] withRoots(List<Complex> roots) {
    Complex[] product = new Complex[roots.size() + 1];
    Arrays.fill(product, Complex.ZERO);
    product[0] = Complex.ONE;
    for (Complex root : roots) {
      for (int i = roots.size(); i > 0; i--) {
        product[i] = product[i].subtract(root.multiply(product[i - 1]));
      }
    }
    return Arrays.stream(product).mapToDouble(Complex::getReal).toArray();
  }

  /**
   * Levinson's recursion. Reflection coefficients in (-1, 1) give exactly the polynomials whose
   * roots are all inside the unit circle.
   */
  static double[] fromReflections(double[] reflections) {
    double[] polynomial = {1};
    for (double reflection : reflections) {
      double[] longer = Arrays.copyOf(polynomial, polynomial.length + 1);
      for (int i = 1; i < longer.length; i++) {
        longer[i] += reflection * polynomial[polynomial.length - i];
      }
      polynomial = longer;
    }
    return polynomial;
  }
}
