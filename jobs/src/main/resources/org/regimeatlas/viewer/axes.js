// The study's two axes: between a cell's index, which may be fractional, and its value.
"use strict";
Atlas.axes = Atlas.data.axes.map((axis) => {
  const { from, to, count, logarithmic } = axis;

  function at(index) {
    if (!logarithmic) {
      return from + ((to - from) * index) / (count - 1);
    }
    return index === count - 1 ? to : from * (to / from) ** (index / (count - 1));
  }

  function indexOf(value) {
    const share = logarithmic
      ? Math.log(value / from) / Math.log(to / from)
      : (value - from) / (to - from);
    return share * (count - 1);
  }

  const clamp = (index) => Math.max(0, Math.min(count - 1, index));

  /** The value at an index, with the digits that tell apart places `cells` from each other. */
  function text(index, cells = 0.01) {
    return Atlas.format.resolved(at(index), (at(index + 1) - at(index)) * cells);
  }

  /** A cell's value: six digits, or more where neighbours need them. */
  function label(index) {
    const step = Math.abs(at(index + 1) - at(index));
    const size = Math.abs(at(index));
    return size > 1e3 * step || size < 1e-9 * step ? text(index) : Atlas.format.number(at(index));
  }

  return { ...axis, at, indexOf, clamp, text, label };
});
