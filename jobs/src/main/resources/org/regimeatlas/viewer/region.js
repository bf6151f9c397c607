// The study file for the box: this atlas's study on new axes.
"use strict";
(() => {
  const { axes, dom, state } = Atlas;
  const { study } = Atlas.data;
  const counts = [dom.byId("count-x"), dom.byId("count-y")];
  const USUAL_COUNT = 1024;

  /** A study's limits. */
  const MAX_COUNT = 1e6;
  const MAX_CELLS = 1e11;

  const bounded = (count) => Math.min(MAX_COUNT, Math.max(2, Math.round(count) || 2));

  /** Each box has a name of its own, because a study's name gives its output folder. */
  const fileName = () => `region_${state.box.flat().join("_").replaceAll("+", "")}.conf`;

  function write() {
    const sizes = counts.map((input) => bounded(input.valueAsNumber));
    sizes[1] = Math.min(sizes[1], Math.floor(MAX_CELLS / sizes[0]));
    const lines = axes.map(({ name, logarithmic }, i) => {
      const [from, to] = state.box[i];
      const range = `from = ${from}, to = ${to}, count = ${sizes[i]}`;
      const scale = logarithmic ? ", scale = log" : "";
      return `  ${"xy"[i]} { name = ${JSON.stringify(name)}, ${range}${scale} }\n`;
    });
    dom.byId("region-study").value = `axes {\n${lines.join("")}}\n${study.withoutAxes}`;
    dom.byId("region-command").textContent = `atlas run ${fileName()}`;
    const finer = Atlas.box.indices().map(([a, b], i) => (sizes[i] - 1) / Math.abs(b - a));
    const [x, y] = finer.map((ratio) => Atlas.format.number(ratio, 3));
    dom.byId("region-gain").textContent =
      `${Atlas.format.count(sizes[0] * sizes[1])} cells, ${x} \u00d7 ${y} in place of each one here.`;
  }

  state.watch(["box"], () => {
    dom.byId("region-result").hidden = state.box === null;
    if (state.box !== null) {
      Atlas.box.indices().forEach(([a, b], i) => {
        counts[i].value = bounded(Math.max(USUAL_COUNT, 2 * Math.ceil(Math.abs(b - a)) + 1));
      });
      write();
    }
  });
  counts.forEach((input, i) => {
    input.previousElementSibling.textContent = `Cells along ${axes[i].name}`;
    input.max = MAX_COUNT;
    input.oninput = write;
  });
  dom.byId("region-view").onclick = Atlas.box.fromView;
  dom.byId("region-clear").onclick = () => state.set({ box: null });
  Atlas.offer(dom.byId("region-actions"), fileName, () => dom.byId("region-study").value);
})();
