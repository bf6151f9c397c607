// The clicked cell's phase portrait and time series.
"use strict";
(() => {
  const { dom, plot, state } = Atlas;
  const { model, palette } = Atlas.data;
  const { count } = Atlas.format;
  const planar = model.state.length > 1;
  const pickers = [dom.byId("across"), dom.byId("up")];
  const FAINT = "#8792a0";
  const MARK = "#c2410c";
  const LEFT = 58;
  let shown = null;
  let chosenSpan = null;

  /** A range around the values. One that has no width is opened to a share of `scale`. */
  function range(values, scale) {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const margin = high - low > 1e-7 * scale ? 0.06 * (high - low) : 0.05 * (scale || 1);
    return [low - margin, high + margin];
  }

  const rangeOf = (points, variable) =>
    range(
      points.map((point) => point[variable]),
      Math.max(...[shown.orbit.first[0], points.at(-1)].map((point) => Math.abs(point[variable]))),
    );

  function line(context, pixels, colour, width) {
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.beginPath();
    pixels.forEach(([x, y]) => (Number.isFinite(y) ? context.lineTo(x, y) : context.moveTo(x, y)));
    context.stroke();
  }

  function dots(context, pixels, colour, radius) {
    context.fillStyle = colour;
    context.beginPath();
    for (const [x, y] of pixels) {
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    }
    context.fill();
  }

  /** For one variable: the graph of the map and the diagonal. */
  function drawGraph(context, toPixel, [low, high]) {
    const evaluate = Atlas.program(model.program, shown.orbit.settings);
    const xs = Array.from({ length: 600 }, (_, i) => low + ((high - low) * i) / 599);
    line(context, [toPixel(low, low), toPixel(high, high)], FAINT, 0.7);
    const graph = xs.map((x) => toPixel(x, evaluate([x])[0]));
    dots(context, graph, FAINT, 0.6);
  }

  function drawPortrait(fromStart, variables) {
    const { first, last, equilibrium } = shown.orbit;
    const surface = dom.surface(dom.byId("portrait"));
    const { context } = surface;
    const area = { left: LEFT, top: 6, right: surface.width - 6, bottom: surface.height - 36 };
    const framed = fromStart ? [...first, ...last] : last;
    const [x, y] = variables.map((i) => ({ title: model.state[i], range: rangeOf(framed, i) }));
    const toPixel = plot.chart(surface, area, x, planar ? y : { ...y, title: `next ${y.title}` });
    const pixel = (point, next = point) => toPixel(point[variables[0]], next[variables[1]]);
    const pixels = (points) =>
      planar ? points.map((p) => pixel(p)) : points.slice(1).map((p, t) => pixel(points[t], p));
    context.beginPath();
    context.rect(area.left, area.top, area.right - area.left, area.bottom - area.top);
    context.clip();
    if (!planar) {
      drawGraph(context, toPixel, x.range);
    }
    if (fromStart) {
      const cobweb = (point, t) => [pixel(point), pixel(point, first[t + 1])];
      const path = planar ? pixels(first) : first.slice(0, -1).flatMap(cobweb);
      line(context, path, `${FAINT}66`, 0.7);
      dots(context, pixels(first), FAINT, 1.4);
      dots(context, [pixel(first[0])], MARK, 3.2);
    }
    const attractor = pixels(last);
    const distinct = new Set(attractor.map((point) => String(point.map(Math.round)))).size;
    dots(context, attractor, palette.orbit, distinct > 200 ? 0.7 : distinct > 40 ? 1.6 : 3);
    if (equilibrium) {
      const [a, b] = pixel(equilibrium);
      line(context, [-4, 4].map((d) => [a + d, b + d]), MARK, 1.5);
      line(context, [-4, 4].map((d) => [a + d, b - d]), MARK, 1.5);
    }
  }

  function drawSeries(fromStart, variables) {
    const { first, last } = shown.orbit;
    const length = Math.min(300, Math.max(60, 2 * (shown.values?.get("period") ?? 0)));
    const points = fromStart ? first : last.slice(0, length + 1);
    const surface = dom.surface(dom.byId("series"));
    const strips = [...new Set(variables)];
    const height = (surface.height - 36) / strips.length;
    strips.forEach((variable, k) => {
      const top = k * height;
      const area = { left: LEFT, top: top + 8, right: surface.width - 6, bottom: top + height };
      const steps = fromStart ? "step" : `steps after ${count(shown.orbit.skip)}`;
      const toPixel = plot.chart(
        surface,
        area,
        { title: k === strips.length - 1 ? steps : null, range: [0, Math.max(2, points.length - 1)] },
        { title: model.state[variable], range: rangeOf(points, variable) },
      );
      const pixels = points.map((point, t) => toPixel(t, point[variable]));
      line(surface.context, pixels, `${palette.orbit}88`, 0.8);
      dots(surface.context, pixels, palette.orbit, points.length > 100 ? 1 : 1.6);
    });
  }

  function note({ orbit }, fromStart) {
    if (orbit === null) {
      return "There is no orbit: the feedback has no fixed point to steer to here.";
    }
    return [
      fromStart && "\u25cf start.",
      orbit.equilibrium && "\u00d7 stored fixed point.",
      orbit.escapedAt && `The orbit escapes or is undefined at step ${count(orbit.escapedAt)}.`,
      orbit.nudged && "Nudged by rounding error, to keep it off an unstable cycle.",
    ]
      .filter(Boolean)
      .join(" ");
  }

  function draw() {
    dom.byId("orbit").hidden = shown === null;
    dom.byId("invitation").hidden = shown !== null;
    if (shown === null) {
      return;
    }
    const { orbit, values, cell } = shown;
    const settles = values?.get("regime") === "fixed-point";
    const fromStart = !orbit?.last.length || (chosenSpan ?? (settles ? "start" : "end")) === "start";
    dom.byId("orbit-place").textContent = Atlas.readout.place(cell);
    dom.byId("orbit-note").textContent = note(shown, fromStart);
    dom.byId("span-start").setAttribute("aria-pressed", fromStart);
    dom.byId("span-end").setAttribute("aria-pressed", !fromStart);
    dom.byId("span-end").disabled = !orbit?.last.length;
    dom.byId("plots").hidden = orbit === null;
    if (orbit !== null && dom.byId("plots").clientWidth > 0) {
      const variables = pickers.map((picker) => picker.selectedIndex);
      drawPortrait(fromStart, variables);
      drawSeries(fromStart, variables);
    }
  }

  pickers.forEach((picker, side) => {
    picker.append(...model.state.map((name) => dom.make("option", {}, name)));
    picker.selectedIndex = planar ? side : 0;
    picker.onchange = draw;
  });
  dom.byId("variables").hidden = model.state.length < 3;
  for (const span of ["start", "end"]) {
    dom.byId(`span-${span}`).onclick = () => {
      chosenSpan = span;
      draw();
    };
  }
  new ResizeObserver(draw).observe(dom.byId("portrait"));
  state.watch(["cell"], async () => {
    const { cell } = state;
    const values = cell && (await Atlas.tiles.cell(cell).catch(() => null));
    if (String(cell) === String(state.cell)) {
      shown = cell && { cell, values, orbit: Atlas.orbit(cell, values) };
      draw();
    }
  });
})();
