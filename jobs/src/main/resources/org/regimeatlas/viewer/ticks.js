// Round values to mark on an axis.
"use strict";
Atlas.ticks = (() => {
  const { number, resolved, typeset } = Atlas.format;

  /** The multiples of the round step nearest to `rough`, or of a smaller one if they are few. */
  function linear(low, high, rough) {
    const exponent = Math.floor(Math.log10(rough / 1.4));
    const factor = [2, 5].find((round) => round * 10 ** exponent * 1.5 >= rough) ?? 10;
    const step = factor * 10 ** exponent;
    const first = Math.ceil(low / step - 1e-9);
    const length = Math.min(Math.floor(high / step + 1e-9) - first + 1, 100) || 0;
    if (length < 2 && step > (high - low) / 3) {
      return linear(low, high, rough / 1.5);
    }
    const decimals = Math.max(0, -exponent - (factor === 10 ? 1 : 0));
    const size = Math.max(Math.abs(low), Math.abs(high));
    const text = (value) =>
      size >= 1e-3 && size < 1e6 ? value.toFixed(decimals) : resolved(value, step / 10);
    return Array.from({ length }, (_, i) => (first + i) * step).map((value) => ({
      value,
      label: typeset(text(value)),
    }));
  }

  function geometric(low, high, wanted) {
    const [first, last] = [Math.log10(low), Math.log10(high)];
    const perDecade = wanted / (last - first);
    const factors = perDecade >= 3 ? [1, 2, 5] : perDecade >= 2 ? [1, 3] : [1];
    const stride = Math.ceil(1 / Math.min(1, perDecade));
    const values = [];
    for (let power = Math.floor(first / stride) * stride; power <= last + 1e-9; power += stride) {
      values.push(...factors.map((factor) => Number(`${factor}e${power}`)));
    }
    return values.filter((value) => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9));
  }

  /** About `wanted` ticks, each a value and its label, between two values in either order. */
  return (a, b, wanted, logarithmic = false) => {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    const [near, far] = low > 0 ? [low, high] : [-high, -low];
    if (!logarithmic || far / near < 10) {
      return linear(low, high, (high - low) / Math.max(2, wanted));
    }
    return geometric(near, far, Math.max(2, wanted))
      .map((size) => Math.sign(low) * size)
      .map((value) => ({ value, label: typeset(number(value)) }));
  };
})();
