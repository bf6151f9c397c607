package org.regimeatlas.internal.grid;

import org.regimeatlas.internal.orbit.Verdict;

/**
 * The results for a rectangle of cells, column by column.
 *
 * <p>Cell (x, y) is at index {@code (y - firstY) * width + (x - firstX)}. A missing number is NaN.
 * A two-dimensional array has one column for each state variable.
 */
public final class Cells {
  /** In {@link #stability}, {@link #instability} and {@link #basin}: there is none. */
  public static final byte NONE = -1;

  public final int firstX;
  public final int firstY;
  public final int width;
  public final int height;

  /** The ordinal of the regime. */
  public final byte[] regime;

  /** The least period, or 0. */
  public final int[] period;

  public final double[][] lyapunov;
  public final double[] lyapunovError;
  public final double[] rotation;
  public final long[] steps;

  /** Bit i is set if population i dies out. */
  public final int[] extinct;

  public final boolean[] wentNegative;
  public final double[][] mean;

  /** Without {@link Plane#bounds}, the columns are empty. */
  public final double[][] min;

  /** Without {@link Plane#bounds}, the columns are empty. */
  public final double[][] max;

  /** The number of fixed points; for populations, of the interior ones. */
  public final int[] equilibria;

  /** The ordinal of the stability of the fixed point with the smallest spectral radius. */
  public final byte[] stability;

  /** The ordinal of the way in which that point is unstable. */
  public final byte[] instability;

  public final double[] spectralRadius;
  public final double[][] equilibrium;

  /** With {@link Plane#starts}, the number of distinct bounded attractors. */
  public final int[] attractors;

  /**
   * With {@link Plane#showsBasins}, the attractor's number from 0, which is the same across the
   * plane.
   */
  public final int[] basin;

  /** Allocates the columns, filled with zeros. */
  public Cells(int firstX, int firstY, int width, int height, int dimension, boolean bounds) {
    this.firstX = firstX;
    this.firstY = firstY;
    this.width = width;
    this.height = height;
    int size = Math.multiplyExact(width, height);
    regime = new byte[size];
    period = new int[size];
    lyapunov = new double[dimension][size];
    lyapunovError = new double[size];
    rotation = new double[size];
    steps = new long[size];
    extinct = new int[size];
    wentNegative = new boolean[size];
    mean = new double[dimension][size];
    min = new double[dimension][bounds ? size : 0];
    max = new double[dimension][bounds ? size : 0];
    equilibria = new int[size];
    stability = new byte[size];
    instability = new byte[size];
    spectralRadius = new double[size];
    equilibrium = new double[dimension][size];
    attractors = new int[size];
    basin = new int[size];
  }

  public int size() {
    return regime.length;
  }

  /** Where a cell of the rectangle is in the columns. */
  public int index(int x, int y) {
    return (y - firstY) * width + (x - firstX);
  }

  void set(int index, Verdict verdict) {
    regime[index] = (byte) verdict.regime().ordinal();
    period[index] = verdict.period();
    lyapunovError[index] = verdict.lyapunovError();
    rotation[index] = verdict.rotation();
    steps[index] = verdict.steps();
    extinct[index] = verdict.extinct();
    wentNegative[index] = verdict.wentNegative();
    for (int i = 0; i < mean.length; i++) {
      lyapunov[i][index] = verdict.lyapunov()[i];
      mean[i][index] = verdict.mean()[i];
      if (min[i].length > 0) {
        min[i][index] = verdict.min()[i];
        max[i][index] = verdict.max()[i];
      }
    }
  }
}
