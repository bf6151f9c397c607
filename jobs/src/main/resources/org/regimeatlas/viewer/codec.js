// Reads a tile's columns: the inverse of the job's Packing and DecimalCode.
"use strict";
Atlas.codec = (() => {
  const GROUP = 8;
  const INFINITE = 0x7fffffff;
  const LEAST_EXPONENT = -324;

  function unpack(base64, width, height) {
    const text = atob(base64);
    const byte = (at) => (at < text.length ? text.charCodeAt(at) : 0);
    const codes = new Int32Array(width * height + GROUP);
    for (let at = 0, filled = 0; at < text.length;) {
      const bits = byte(at++);
      if (bits > 32) {
        filled += GROUP * (bits - 32);
        continue;
      }
      for (let bit = 0; bit < GROUP * bits; bit += bits) {
        const i = at + (bit >> 3);
        const shift = bit & 7;
        const low = byte(i) | (byte(i + 1) << 8) | (byte(i + 2) << 16) | (byte(i + 3) << 24);
        const word = (low >>> shift) | ((byte(i + 4) << 24) << (8 - shift));
        codes[filled++] = word & (-1 >>> (32 - bits));
      }
      at += bits;
    }
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0, rise = 0; x < width; x++, i++) {
        rise = (rise + ((codes[i] >>> 1) ^ -(codes[i] & 1))) | 0;
        codes[i] = y === 0 ? rise : rise + codes[i - width];
      }
    }
    return codes;
  }

  const POWERS = Float64Array.from({ length: 640 }, (_, i) => Number(`1e${i + LEAST_EXPONENT}`));

  /** The decoder of numbers with so many significant digits. A missing number is NaN. */
  function decimal(digits) {
    const least = 10 ** (digits - 1);
    return (code) => {
      const size = Math.abs(code);
      if (size < 2 || size === INFINITE) {
        return size === 0 ? NaN : size === 1 ? 0 : code * Infinity;
      }
      const decade = Math.floor((size - 2) / (9 * least));
      const significand = 1 + (size - 2 - decade * 9 * least) / least;
      return Math.sign(code) * significand * POWERS[decade];
    };
  }

  /** The value that a code of a column stands for, or null. */
  function value(column, code) {
    if (code === 0) {
      return null;
    }
    switch (column.kind) {
      case "number":
        return decimal(column.digits)(code);
      case "count":
        return (code >>> 0) - 1;
      case "label":
        return column.labels[code - 1];
      default:
        return column.labels.filter((_, bit) => (code >> bit) & 1).join(",");
    }
  }

  return { unpack, decimal, value };
})();
