// The point that state feedback steers to: the uncontrolled map's interior fixed point with the
// smallest spectral radius, found by Newton's method.
"use strict";
Atlas.findTarget = (() => {
  const { populations, search, state, feedback } = Atlas.data.model;
  const n = state.length;
  const STRIDES = [2, 3, 5, 7, 11, 13, 17, 19].map(Math.sqrt);
  const SEEDS = 300;
  const norm = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

  /** Solves matrix * x = right by elimination. The matrix is row by row. */
  function solve(matrix, right) {
    const rows = right.map((value, i) => [...matrix.slice(i * n, (i + 1) * n), value]);
    for (let k = 0; k < n; k++) {
      const rest = rows.splice(k).sort((a, b) => Math.abs(b[k]) - Math.abs(a[k]));
      rows.push(...rest);
      for (const row of rows.filter((other) => other !== rest[0])) {
        const factor = row[k] / rest[0][k];
        rest[0].forEach((value, j) => (row[j] -= factor * value));
      }
    }
    return rows.map((row, k) => row[n] / row[k]);
  }

  /** Gelfand's limit, by squaring. */
  function spectralRadius(matrix) {
    let power = matrix;
    let logarithm = 0;
    for (let k = 0; k < 40; k++) {
      const size = norm(power);
      if (size === 0) {
        return 0;
      }
      logarithm += Math.log(size) / 2 ** k;
      const unit = power.map((value) => value / size);
      power = unit.map((_, at) =>
        state.reduce((sum, _, j) => sum + unit[at - (at % n) + j] * unit[j * n + (at % n)], 0),
      );
    }
    return Math.exp(logarithm);
  }

  /** `evaluate` gives the residuals, their Jacobian and then the map's Jacobian. */
  function newton(evaluate, seed) {
    let point = seed;
    for (let turn = 0; turn < 60; turn++) {
      const values = [...evaluate(point)];
      const step = solve(values.slice(n), values.slice(0, n));
      if (!step.every(Number.isFinite)) {
        return null;
      }
      const next = point.map((value, i) => value - step[i]);
      const scale = (i) => Math.abs(next[i]) + (populations ? 0 : 1e-3);
      if (step.every((change, i) => Math.abs(change) < 1e-11 * scale(i))) {
        return { point: next, radius: spectralRadius(values.slice(n + n * n)) };
      }
      point = next.map((value, i) => (populations && value <= 0 ? point[i] / 10 : value));
    }
    return null;
  }

  /** Points spread evenly over the search box, or else over more and more decades. */
  function seed(index) {
    return search.map((range, i) => {
      const share = ((index + 1) * STRIDES[i]) % 1;
      const sign = populations || (index >> (i + 2)) % 2 === 0 ? 1 : -1;
      const decades = [1, 2, 4, 14][index % 4];
      return range
        ? range[0] + share * (range[1] - range[0])
        : sign * 10 ** (decades * (share - 0.5));
    });
  }

  function admits({ point, radius }) {
    const inside = (value, i) => {
      const slack = 1e-12 * Math.abs(value);
      return !search[i] || (value >= search[i][0] - slack && value <= search[i][1] + slack);
    };
    return radius >= 0 && point.every(inside) && !(populations && Math.min(...point) <= 0);
  }

  /** The target, or null. `hints` are tried first, and win a tie. */
  return (parameters, hints) => {
    const evaluate = Atlas.program(feedback.program, parameters);
    const roots = [...hints, ...Array.from({ length: SEEDS }, (_, index) => seed(index))]
      .map((start) => newton(evaluate, start))
      .filter((root) => root !== null && admits(root));
    const least = Math.min(...roots.map(({ radius }) => radius));
    return roots.find(({ radius }) => radius <= least * (1 + 1e-9))?.point ?? null;
  };
})();
