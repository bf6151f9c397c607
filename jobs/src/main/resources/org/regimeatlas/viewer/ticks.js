// Round values to mark on an axis.
"use strict";
Atlas.ticks = (() => {
  const { number, resolved, typeset } = Atlas.format;

  function linear(low, high, wanted) {
    const rough = (high - low) / wanted;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * ([1, 2, 5].find((factor) => factor * power * 1.3 >= rough) ?? 10);
    const first = Math.ceil(low / step - 1e-9);
    const length = Math.floor(high / step + 1e-9) - first + 1;
    return Array.from({ length: Math.min(length, 100) || 0 }, (_, i) => {
      const value = (first + i) * step;
      return { value, label: typeset(resolved(value, step / 10)) };
    });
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
      return linear(low, high, Math.max(2, wanted));
    }
    return geometric(near, far, Math.max(2, wanted))
      .map((size) => Math.sign(low) * size)
      .map((value) => ({ value, label: typeset(number(value)) }));
  };
})();
