// Numbers as text, the same in every locale.
"use strict";
Atlas.format = (() => {
  /** At most `digits` significant digits, with no trailing zeros. */
  function number(value, digits = 6) {
    if (!Number.isFinite(value) || value === 0) {
      return String(value);
    }
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    return size < 1e-4 || size >= 1e7 ? rounded.toExponential().replace("+", "") : String(rounded);
  }

  /** With the digits that tell apart values `step` from each other. */
  function resolved(value, step) {
    const unit = Math.floor(Math.log10(Math.abs(step)));
    const digits = Math.floor(Math.log10(Math.abs(value))) - unit + 1;
    return digits < 1 ? "0" : number(value, Math.min(17, digits));
  }

  const count = (value) => value.toLocaleString("en-US");

  function percent(share) {
    return share > 0 && share < 0.001 ? "<0.1%" : `${(100 * share).toFixed(1)}%`;
  }

  /** For labels, which nobody parses. */
  const typeset = (text) => text.replaceAll("-", "\u2212");

  return { number, resolved, count, percent, typeset };
})();
