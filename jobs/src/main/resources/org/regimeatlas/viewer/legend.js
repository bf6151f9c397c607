// The key to the chosen layer.
"use strict";
(() => {
  const { dom, format, state } = Atlas;

  function swatch({ label, colour, share }) {
    const box = dom.make("i", { class: "swatch" });
    box.style.setProperty("--swatch", colour);
    const amount = share === undefined ? null : dom.make("small", {}, format.percent(share));
    return dom.make("span", {}, box, label, amount);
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

  state.watch(["layer"], () => {
    const { caption, ramp, keys } = Atlas.layers.find(({ id }) => id === state.layer);
    const parts = [dom.make("b", {}, caption), ...(ramp ? [bar(ramp)] : []), ...keys.map(swatch)];
    dom.byId("legend").replaceChildren(...parts);
  });
})();
