// The key to each layer. Pressing an entry shows its cells alone.
"use strict";
(() => {
  const { dom, format, state } = Atlas;

  function swatch({ label, colour, share }) {
    const box = dom.make("i", { class: "swatch" });
    box.style.setProperty("--swatch", colour);
    const amount = share === undefined ? null : dom.make("small", {}, format.percent(share));
    const click = () => state.set({ only: state.only === label ? null : label });
    const button = dom.make("button", { title: "Show only these cells", click }, box, label, amount);
    state.watch(["only"], () => button.setAttribute("aria-pressed", state.only === label));
    return button;
  }

  function bar({ colours, ticks }) {
    const element = dom.make("div", { class: "ramp" });
    element.style.background = `linear-gradient(to right, ${colours})`;
    for (const { label, share } of ticks) {
      const tick = dom.make("span", {}, label);
      tick.style.left = `${100 * share}%`;
      element.append(tick);
    }
    return element;
  }

  for (const { id, caption, ramp, keys } of Atlas.layers) {
    const parts = [dom.make("b", {}, caption), ramp ? bar(ramp) : null, ...keys.map(swatch)];
    const legend = dom.make("div", { class: "legend" }, parts);
    dom.byId("legend").append(legend);
    state.watch(["layer"], () => legend.classList.toggle("shown", state.layer === id));
  }
})();
