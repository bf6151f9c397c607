// The axes around the map, in parameter units.
"use strict";
(() => {
  const { axes, plane } = Atlas;
  const TYPE = 12;
  const canvas = Atlas.dom.byId("frame");

  function marks(axis, [low, high], start, end, spacing) {
    const wanted = Math.abs(end - start) / spacing;
    const ticks = Atlas.ticks(axis.at(low), axis.at(high), wanted, axis.logarithmic);
    return {
      title: axis.logarithmic ? `${axis.name} (log scale)` : axis.name,
      ticks: ticks.map(({ value, label }) => ({
        label,
        pixel: start + ((axis.indexOf(value) - low) / (high - low)) * (end - start),
      })),
    };
  }

  function draw() {
    const outer = canvas.getBoundingClientRect();
    const inner = plane.map.getContainer().getBoundingClientRect();
    const [left, top] = [inner.left - outer.left, inner.top - outer.top];
    const area = { left, top, right: left + inner.width, bottom: top + inner.height };
    const [across, up] = plane.visible();
    Atlas.plot.frame(
      Atlas.dom.surface(canvas),
      area,
      marks(axes[0], across, area.left, area.right, 85),
      marks(axes[1], up, area.bottom, area.top, 65),
      TYPE,
    );
  }

  /** The labels of the whole axis and of its ends at the closest zoom, so that the map stays put. */
  function allLabels({ at, count, logarithmic }) {
    const near = Math.min(8, count);
    const ranges = [
      [-0.5, count - 0.5],
      [0, near],
      [count - 1 - near, count - 1],
    ];
    return ranges.flatMap((ends) => Atlas.ticks(...ends.map(at), 9, logarithmic));
  }

  const gutter = Atlas.plot.gutter(allLabels(axes[1]), TYPE);
  document.querySelector("main").style.setProperty("--gutter", `${gutter}px`);
  plane.map.on("move viewreset", draw);
  draw();
})();
