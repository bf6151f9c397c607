// Draws a frame with ticks and titles on a canvas: the map's axes, and those of the orbit's plots.
"use strict";
Atlas.plot = (() => {
  const style = getComputedStyle(document.documentElement);
  const [INK, MUTED, RULE] = ["--ink", "--muted", "--rule"].map((name) =>
    style.getPropertyValue(name),
  );
  const TICK = 4;
  const CHART_TYPE = 11;
  const font = (size, weight = 400) => `${weight} ${size}px ${style.fontFamily}`;

  function write(context, text, x, y, align, room) {
    context.textAlign = align;
    context.fillText(text, x, y, room);
  }

  /**
   * Frames `area`, which has a left, top, right and bottom. Each axis has a title and ticks, and a
   * tick a label and a pixel. A label that would touch the one before it is left out.
   */
  function frame({ context, width }, area, x, y, size) {
    context.textBaseline = "middle";
    context.font = font(size);
    context.fillStyle = MUTED;
    let free = -Infinity;
    for (const { label, pixel } of [...x.ticks].sort((a, b) => a.pixel - b.pixel)) {
      const half = context.measureText(label).width / 2;
      const centre = Math.min(pixel, width - half);
      context.fillRect(Math.floor(pixel), area.bottom, 1, TICK);
      if (centre - half >= free) {
        write(context, label, centre, area.bottom + TICK + size * 0.8, "center");
        free = centre + half + 6;
      }
    }
    for (const { label, pixel } of y.ticks) {
      context.fillRect(area.left - TICK, Math.floor(pixel), TICK, 1);
      const level = Math.max(size / 2, pixel + 1);
      write(context, label, area.left - TICK - 3, level, "right", area.left - TICK - size - 7);
    }
    const [across, down] = [area.right - area.left, area.bottom - area.top];
    context.strokeStyle = MUTED;
    context.lineWidth = 1;
    context.strokeRect(area.left - 0.5, area.top - 0.5, across + 1, down + 1);
    context.font = font(size + 2, 600);
    context.fillStyle = INK;
    write(context, x.title, area.left + across / 2, area.bottom + 2.4 * size + 3, "center", across);
    context.save();
    context.rotate(-Math.PI / 2);
    write(context, y.title, -(area.top + down / 2), size * 0.7, "center", down);
    context.restore();
  }

  /** The room that a frame needs on its left for the labels of some ticks, and a title. */
  function gutter(ticks, size) {
    const context = document.createElement("canvas").getContext("2d");
    context.font = font(size);
    const widths = ticks.map(({ label }) => context.measureText(label).width);
    return Math.ceil(Math.max(size, ...widths)) + TICK + size + 12;
  }

  const rowTicks = (range, height) => Atlas.ticks(...range, height / 36);

  /** The `gutter` of charts that are so high and have these ranges upwards. */
  const chartGutter = (ranges, height) =>
    gutter(
      ranges.flatMap((range) => rowTicks(range, height)),
      CHART_TYPE,
    );

  /**
   * Frames `area` for two ranges, and returns the function from a point to its pixel. An x axis
   * without a title has no ticks either.
   */
  function chart(surface, area, x, y) {
    const scale = ([low, high], start, end) => {
      return (value) => start + ((value - low) / (high - low)) * (end - start);
    };
    const across = scale(x.range, area.left, area.right);
    const up = scale(y.range, area.bottom, area.top);
    const marks = (title, ticks, toPixel) => ({
      title: title ?? "",
      ticks: ticks.map(({ value, label }) => ({ label, pixel: toPixel(value) })),
    });
    const rows = marks(y.title, rowTicks(y.range, area.bottom - area.top), up);
    const columns = x.title ? Atlas.ticks(...x.range, (area.right - area.left) / 64) : [];
    surface.context.fillStyle = RULE;
    for (const { pixel } of rows.ticks) {
      surface.context.fillRect(area.left, Math.floor(pixel), area.right - area.left, 0.5);
    }
    frame(surface, area, marks(x.title, columns, across), rows, CHART_TYPE);
    return (a, b) => [across(a), up(b)];
  }

  return { frame, gutter, chart, chartGutter };
})();
