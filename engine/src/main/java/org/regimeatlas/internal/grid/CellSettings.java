package org.regimeatlas.internal.grid;

/** Gives a new array of the parameters and starting state of a cell. */
interface CellSettings {
  double[] at(int x, int y);
}
