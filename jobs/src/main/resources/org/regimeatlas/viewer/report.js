// The sections under the map: the model and method, and the figures.
"use strict";
(() => {
  const { axes, dom } = Atlas;
  const { make } = dom;
  const { block, fill, note, table } = Atlas.blocks;
  const { count, number } = Atlas.format;
  const { figures, model, study, summary } = Atlas.data;

  function setting(name, index) {
    const axis = axes.find((swept) => swept.setting === index);
    const scale = axis?.logarithmic ? ", log scale" : "";
    const value = axis
      ? `${axis.from} to ${axis.to} in ${count(axis.count)} cells${scale}`
      : model.settings[index];
    return value === null ? null : [name, String(value)];
  }

  function text(value) {
    if (typeof value !== "number") {
      return value;
    }
    return Number.isInteger(value) && value <= 1e9 ? count(value) : number(value, 17);
  }

  function describeModel() {
    const settings = study.settings.map(setting);
    const actions = make("div", { class: "actions" });
    Atlas.offer(
      actions,
      () => "study.conf",
      () => study.text,
    );
    dom
      .byId("equations")
      .append(
        block(
          "Equations",
          make("pre", {}, study.equations.join("\n")),
          note(study.control),
          note(study.citation),
        ),
      );
    dom.byId("study").textContent = study.text;
    fill(
      "model",
      table("Parameters and start", settings.filter(Boolean)),
      table(
        "Method",
        study.method.map(([name, value]) => [name, text(value)]),
      ),
      block(
        "Reproduce",
        make(
          "p",
          {},
          "This study holds the equations and every setting, and gives the same cells.",
        ),
        actions,
        make("pre", {}, "atlas run study.conf"),
      ),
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
  fill("figures", ...[...new Set(figures.map((file) => file.replace(/\.\w+$/, "")))].map(figure));
  for (const part of [dom.byId("figures"), document.querySelector("[data-section=figures]")]) {
    part.hidden = figures.length === 0;
  }
  document
    .querySelector("footer")
    .append(
      `Regime Atlas ${study.version} \u00b7 the map uses Leaflet (`,
      make("a", { href: "viewer/leaflet/LICENSE" }, "licence"),
      ")",
    );
})();
