// The sections under the map: the model and method, the summary and the figures.
"use strict";
(() => {
  const { axes, dom } = Atlas;
  const { make } = dom;
  const { count, number, percent } = Atlas.format;
  const { figures, model, study, summary } = Atlas.data;
  const LISTED = 10;

  const row = ([name, ...values]) =>
    make("tr", {}, make("th", {}, name), ...values.map((value) => make("td", {}, value)));
  const block = (title, ...content) => make("div", {}, make("h3", {}, title), ...content);
  const table = (title, rows) => rows.length > 0 && block(title, make("table", {}, rows.map(row)));
  const fill = (id, ...blocks) => dom.byId(id).lastElementChild.append(...blocks.filter(Boolean));
  const note = (text) => (text ? make("p", { class: "note" }, text) : null);

  function wide(element) {
    element.className = "wide";
    return element;
  }

  function setting(name, index) {
    const axis = axes.find((swept) => swept.setting === index);
    const scale = axis?.logarithmic ? ", log scale" : "";
    const value = axis
      ? `${axis.from} to ${axis.to} in ${count(axis.count)} cells${scale}`
      : model.settings[index];
    return value === null ? null : [name, String(value)];
  }

  function describeModel() {
    const settings = study.settings.map(setting);
    const actions = make("div", { class: "actions" });
    Atlas.offer(actions, () => "study.conf", () => study.text);
    const equations = make("pre", {}, study.equations.join("\n"));
    const file = make("details", {}, make("summary", {}, "Study file"), make("pre", {}, study.text));
    const text = (value) => (typeof value === "number" ? count(value) : value);
    fill(
      "model",
      wide(block("Equations", equations, note(study.control), note(study.citation))),
      table("Parameters and start", settings.filter(Boolean)),
      table("Method", study.method.map(([name, value]) => [name, text(value)])),
      block(
        "Reproduce",
        make("p", {}, "This study holds the equations and every setting, and gives the same cells."),
        actions,
        make("pre", {}, "atlas run study.conf"),
      ),
      wide(make("div", {}, file)),
    );
  }

  const tally = (counts, name = (key) => key) =>
    Object.entries(counts ?? {})
      .filter(([, cells]) => cells > 0)
      .sort((a, b) => b[1] - a[1])
      .slice(0, LISTED)
      .map(([key, cells]) => [name(key), count(cells), percent(cells / summary.cells)]);

  const extent = (region) =>
    [region.x, region.y]
      .map((ends, i) => `${axes[i].name} ${ends.map((end) => number(end, 4)).join(" to ")}`)
      .join(", ");

  /** A button that selects a cell and returns to the map. */
  function visit(cell) {
    function click() {
      Atlas.readout.visit(cell);
      dom.byId("explorer").scrollIntoView();
    }
    return make("button", { class: "link", click }, Atlas.readout.place(cell));
  }

  function landmarks() {
    const chaos = summary.strongest_chaos;
    const region = (name, found) =>
      found && [name, `${percent(found.share)} of the cells; ${extent(found)}`];
    return [
      chaos && ["Strongest chaos", [`exponent ${number(chaos.lyapunov_1, 4)} at `, visit(chaos.cell)]],
      region("Largest stable region", summary.largest_stable_region),
      region("Largest fixed-point region", summary.largest_fixed_point_region),
    ].filter(Boolean);
  }

  function describeSummary() {
    const { special = [], warnings = [] } = Atlas.data.curves;
    const tongue = (found) => [
      found.rotation ?? `period ${found.period}`,
      percent(found.share),
      extent(found),
    ];
    const point = ({ type, period, at }) => [
      period > 1 ? `${type}, period ${period}` : type,
      at.map((value, i) => `${axes[i].name} = ${number(value, 7)}`).join(", "),
    ];
    fill(
      "summary",
      table("Regimes", tally(summary.regimes)),
      table("Stability of the fixed point", tally(summary.stability)),
      table("Landmarks", landmarks()),
      table("Commonest periods", tally(summary.periods, (period) => `period ${period}`)),
      table("Largest tongues", (summary.tongues ?? []).slice(0, LISTED).map(tongue)),
      table("Codimension-2 points", special.slice(0, LISTED).map(point)),
      table("Populations that die out", tally(summary.extinct)),
      table("Coexisting attractors", tally(summary.attractors)),
      warnings.length > 0 && block("Warnings about the curves", warnings.map(note)),
      wide(make("p", {}, "In full: ", make("a", { href: "summary.json" }, "summary.json"), ".")),
    );
  }

  function figure(stem) {
    const files = figures.filter((name) => name.startsWith(`${stem}.`));
    const link = (name, content) => make("a", { href: encodeURIComponent(name) }, content);
    const png = files.find((name) => name.endsWith(".png"));
    const image = png && make("img", { src: encodeURIComponent(png), alt: stem, loading: "lazy" });
    const formats = files.map((name) => link(name, name.split(".").pop().toUpperCase()));
    const caption = make("figcaption", {}, make("b", {}, stem), formats);
    return make("figure", {}, png ? link(png, image) : null, caption);
  }

  const cells = axes[0].count * axes[1].count;
  const grid = axes.map((axis) => count(axis.count)).join(" \u00d7 ");
  const name = study.model === "custom" ? "" : `${study.model} model \u00b7 `;
  dom.byId("subtitle").textContent =
    `${name}${axes[1].name} against ${axes[0].name} \u00b7 ${grid} cells`;
  if (summary.cells < cells) {
    dom.warn(`The sweep is unfinished: ${count(summary.cells)} of ${count(cells)} cells are here.`);
  }
  describeModel();
  describeSummary();
  fill("figures", ...[...new Set(figures.map((file) => file.replace(/\.\w+$/, "")))].map(figure));
  for (const part of [dom.byId("figures"), document.querySelector("[data-section=figures]")]) {
    part.hidden = figures.length === 0;
  }
  document.querySelector("footer").append(
    `Regime Atlas ${study.version} \u00b7 the map uses Leaflet (`,
    make("a", { href: "viewer/leaflet/LICENSE" }, "licence"),
    ")",
  );
})();
