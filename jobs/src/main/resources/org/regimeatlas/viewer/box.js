// The box that the reader drags over the map, with the box tool or with Shift held.
"use strict";
Atlas.box = (() => {
  const { axes, dom, plane, state } = Atlas;
  const { map } = plane;
  const stage = dom.byId("stage");
  const cover = dom.byId("cover");
  const LEAST_DRAG = 4;
  const outline = L.layerGroup().addTo(map);
  let start = null;

  /** `ends` holds two indices for each axis. */
  function draw(ends) {
    outline.clearLayers();
    if (ends) {
      const corners = [0, 1].map((k) => plane.toLatLng(ends.map((pair) => pair[k])));
      const style = { interactive: false, fill: false };
      L.rectangle(corners, { ...style, color: "#fff", weight: 4 }).addTo(outline);
      L.rectangle(corners, { ...style, color: "#111", weight: 2, dashArray: "6 4" }).addTo(outline);
    }
  }

  const indices = () => state.box?.map((pair, i) => pair.map(axes[i].indexOf));

  /** Takes a box inside the window, in the axes' own direction, with round ends. */
  function choose(ends) {
    const box = ends.map((pair, i) => {
      const axis = axes[i];
      const [low, high] = pair.map(axis.clamp).sort((a, b) => a - b);
      const round = (index) => Number(axis.text(index, (high - low) / 100));
      return (
        low < high && [
          low > 0 ? round(low) : axis.from,
          high < axis.count - 1 ? round(high) : axis.to,
        ]
      );
    });
    state.set({ boxing: false, box: box.every(Boolean) ? box : state.box });
    draw(indices());
  }

  const dragged = (event) => plane.under(event).map((index, i) => [start.indices[i], index]);

  function begin(event) {
    if (event.button === 0 && (state.boxing || event.shiftKey) && !event.target.closest("button")) {
      event.preventDefault();
      event.stopPropagation();
      state.set({ boxing: true });
      start = { indices: plane.under(event), x: event.clientX, y: event.clientY };
      cover.setPointerCapture(event.pointerId);
    }
  }

  stage.addEventListener("pointerdown", begin, { capture: true });
  cover.addEventListener("pointermove", (event) => start && draw(dragged(event)));
  cover.addEventListener("pointercancel", () => state.set({ boxing: false }));
  cover.addEventListener("pointerup", (event) => {
    const drag = start && [event.clientX - start.x, event.clientY - start.y];
    if (drag?.every((pixels) => Math.abs(pixels) >= LEAST_DRAG)) {
      choose(dragged(event));
      // On a phone the study is under the map, out of sight.
      dom.byId("region-gain").scrollIntoView({ block: "nearest" });
    } else {
      state.set({ boxing: false });
    }
  });
  state.watch(["box", "boxing"], () => {
    start = null;
    cover.hidden = !state.boxing;
    draw(indices());
  });

  return { indices, fromView: () => choose(plane.visible()) };
})();
