// The layers: how each colours a cell from its codes, and what its legend says.
"use strict";
Atlas.layers = (() => {
  const { columns, model, palette, summary } = Atlas.data;
  const { number, typeset } = Atlas.format;
  const column = (name) => columns.find((candidate) => candidate.name === name);
  const rgb = (css) => parseInt(css.slice(1), 16);
  const MISSING = rgb(palette.missing);
  const REGIMES = column("regime").labels;
  const REGIME_COLOURS = [MISSING, ...REGIMES.map((regime) => rgb(palette.regimes[regime]))];
  const DIVERGED = REGIMES.indexOf("diverged") + 1;
  const CATEGORIES = palette.categories.map(rgb);
  const category = (index) => palette.categories[index % CATEGORIES.length];

  /** A legend's entry, in a list that is empty if no cell has it. */
  const key = (label, colour, cells) =>
    cells > 0 ? [{ label, colour, share: cells / summary.cells }] : [];
  const plain = (label, colour) => ({ label, colour });
  const regimeKey = (name) => key(name, palette.regimes[name], summary.regimes?.[name]);
  const counts = (name) => Object.entries(summary[name] ?? {}).filter(([, cells]) => cells > 0);
  const total = (entries) => entries.reduce((sum, [, cells]) => sum + cells, 0);

  /** Colours a numeric column by its share, from 0 to 1, of a ramp. */
  function ramped(name, ramp, shareOf) {
    const decode = Atlas.codec.decimal(column(name).digits);
    const colours = ramp.map(rgb);
    return (codes) => {
      const values = codes(name);
      return (i) => {
        const share = Math.max(0, Math.min(1, shareOf(decode(values[i]))));
        return values[i] === 0 ? MISSING : colours[Math.round(share * (colours.length - 1))];
      };
    };
  }

  const regime = () => ({
    id: "regime",
    title: "Regime",
    caption: "Regime",
    keys: REGIMES.flatMap(regimeKey),
    painter(codes) {
      const regimes = codes("regime");
      return (i) => REGIME_COLOURS[regimes[i]];
    },
  });

  function period() {
    const colours = palette.periods.map(rgb);
    const last = colours.length - 1;
    const found = counts("periods").map(([value, cells]) => [Number(value), cells]);
    const longer = found.some(([value]) => value > last);
    return {
      id: "period",
      title: "Period",
      caption: "Period",
      keys: [
        ...found
          .filter(([value]) => value <= last)
          .map(([value]) => plain(String(value), palette.periods[value - 1])),
        ...(longer ? [plain(`over ${last}`, palette.periods[last])] : []),
        plain("none", palette.missing),
      ],
      painter(codes) {
        const periods = codes("period");
        return (i) => (periods[i] === 0 ? MISSING : colours[Math.min(periods[i] - 2, last)]);
      },
    };
  }

  function exponent() {
    const [low, high] = summary.lyapunov_scale ?? [-1, 1];
    const shareOf = (value) => 0.5 + (0.5 * value) / (value > 0 ? high : -low);
    const ticks = [low, low / 2, 0, high / 2, high].map((value) => ({
      label: typeset(number(value, 3)),
      share: shareOf(value),
    }));
    return {
      id: "lyapunov",
      title: "Exponent",
      caption: "Largest Lyapunov exponent",
      ramp: { colours: palette.diverging, ticks },
      keys: regimeKey("diverged"),
      painter: ramped("lyapunov_1", palette.diverging, shareOf),
    };
  }

  function stability() {
    const ways = ["none", ...column("instability").labels];
    const colourOf = (kind, way) => palette.stabilities[kind]?.[way] ?? palette.missing;
    const colours = ["", ...column("stability").labels].map((kind) =>
      ways.map((way) => rgb(colourOf(kind, way))),
    );
    const entries = ([kind]) =>
      kind === "saddle" || kind === "source"
        ? counts("instability").map(([way]) => plain(`${kind}, ${way}`, colourOf(kind, way)))
        : [plain(kind, colourOf(kind, "none"))];
    return {
      id: "stability",
      title: "Stability",
      caption: model.populations ? "Interior fixed point" : "Fixed point",
      keys: counts("stability").flatMap(entries),
      painter(codes) {
        const [kinds, lost] = [codes("stability"), codes("instability")];
        return (i) => colours[kinds[i]][lost[i]];
      },
    };
  }

  function rotation() {
    const [low, high] = summary.rotation_scale ?? [0, model.state.length === 1 ? 1 : 0.5];
    const shareOf = (value) => (value - low) / (high - low);
    const ticks = Atlas.ticks(low, high, 5).map((tick) => ({ ...tick, share: shareOf(tick.value) }));
    return {
      id: "rotation",
      title: "Rotation",
      caption: "Rotation number",
      ramp: { colours: palette.sequential, ticks },
      keys: [plain("not defined", palette.missing)],
      painter: ramped("rotation", palette.sequential, shareOf),
    };
  }

  function persistence() {
    const colours = palette.extinct.map(rgb);
    const negative = rgb(palette.wentNegative);
    const bits = (names) => names.split(",").reduce((set, n) => set | (1 << model.state.indexOf(n)), 0);
    return {
      id: "persistence",
      title: "Persistence",
      caption: "Persistence",
      keys: [
        plain("all persist", palette.extinct[0]),
        ...counts("extinct").map(([names]) => plain(`${names} extinct`, palette.extinct[bits(names)])),
        ...(summary.went_negative > 0 ? [plain("went negative", palette.wentNegative)] : []),
        ...regimeKey("diverged"),
      ],
      painter(codes) {
        const [regimes, dead, below] = ["regime", "extinct", "went_negative"].map(codes);
        return (i) =>
          regimes[i] === DIVERGED ? MISSING : below[i] === 2 ? negative : colours[dead[i]];
      },
    };
  }

  function attractors() {
    const colourOf = (found) => (found === 0 ? palette.missing : category(found - 1));
    return {
      id: "attractors",
      title: "Attractors",
      caption: "Attractors found",
      keys: counts("attractors").flatMap(([found, cells]) => key(found, colourOf(+found), cells)),
      painter(codes) {
        const found = codes("attractors");
        return (i) => (found[i] < 2 ? MISSING : CATEGORIES[(found[i] - 2) % CATEGORIES.length]);
      },
    };
  }

  function basins() {
    const found = counts("basins");
    return {
      id: "basins",
      title: "Basins",
      caption: "Basin",
      keys: [
        ...found.slice(0, CATEGORIES.length).flatMap(([id, cells]) => key(id, category(+id), cells)),
        ...key("none", palette.missing, summary.cells - total(found)),
      ],
      painter(codes) {
        const basin = codes("basin");
        return (i) => (basin[i] === 0 ? MISSING : CATEGORIES[(basin[i] - 1) % CATEGORIES.length]);
      },
    };
  }

  return [
    regime(),
    period(),
    exponent(),
    stability(),
    rotation(),
    column("extinct") && persistence(),
    column("attractors") && attractors(),
    column("basin") && basins(),
  ].filter(Boolean);
})();
