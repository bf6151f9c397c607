// What the reader has chosen to see, and who is told when it changes.
"use strict";
Atlas.state = (() => {
  const listeners = [];
  const state = {
    layer: Atlas.layers.some(({ id }) => id === "basins") ? "basins" : "regime",
    /** The label of the legend's entry that is shown alone, or null. */
    only: null,
    curves: true,
    /** The centre in cell indices, and the zoom, where 0 shows the whole plane. */
    view: { centre: Atlas.axes.map((axis) => (axis.count - 1) / 2), zoom: 0 },
    /** The indices of the cell under the pointer and of the clicked one, or null. */
    hovered: null,
    cell: null,
    /** The name of the curve or point under the pointer, or null. */
    touched: null,
    /** For each axis, the values at which the dragged box begins and ends; or null. */
    box: null,
    /** Whether a drag draws a box instead of panning. */
    boxing: false,

    set(changes) {
      const differs = (key) => JSON.stringify(changes[key]) !== JSON.stringify(state[key]);
      const changed = Object.keys(changes).filter(differs);
      Object.assign(state, changes);
      listeners
        .filter(({ keys }) => keys.some((key) => changed.includes(key)))
        .forEach(({ listener }) => listener());
    },

    /** Calls the listener now, and whenever one of the keys changes. */
    watch(keys, listener) {
      listeners.push({ keys, listener });
      listener();
    },
  };
  return state;
})();
