// Loads the pyramid's tiles. Each is a script, the one kind of data that file:// lets a page read.
"use strict";
Atlas.tiles = (() => {
  const { columns, pyramid } = Atlas.data;
  const arrived = new WeakMap();

  /** The job's Ruler: where the tiles of one axis begin. */
  const rulers = pyramid.rulers.map(({ count, span, parts }) => ({
    first(shift, tile) {
      const cell = Math.min(count, Math.floor((tile * 2 ** shift * span) / parts));
      return Math.ceil(cell / 2 ** shift);
    },
    /** The sample nearest to a cell, and the tile that holds it. */
    locate(shift, cell) {
      const sample = Math.min(Math.round(cell / 2 ** shift), (count - 1) >> shift);
      const tile = Math.floor(((sample * 2 ** shift + 1) * parts - 1) / span) >> shift;
      return { tile, offset: sample - this.first(shift, tile) };
    },
  }));

  function script(name) {
    return new Promise((resolve, reject) => {
      const element = Atlas.dom.make("script", { src: `viewer/${name}.js` });
      element.onload = element.onerror = () => {
        element.remove();
        const packed = arrived.get(element);
        if (packed) {
          resolve(packed);
        } else {
          Atlas.dom.warn(`Cannot read viewer/${name}.js. Copy the whole atlas folder.`);
          reject(new Error(`no tile ${name}`));
        }
      };
      document.head.append(element);
    });
  }

  const sizeOf = (level, place) =>
    rulers.map((ruler, i) => {
      const shift = pyramid.shifts[level][i];
      return ruler.first(shift, place[i] + 1) - ruler.first(shift, place[i]);
    });

  /** One of a tile's files, as a function from a column's name to its codes. */
  async function read(level, place, part) {
    const packed = await script(`tiles/${level}/${place.join("_")}-${part}`);
    const held = columns.filter((column) => column.part === part).map(({ name }) => name);
    const unpacked = [];
    return (name) => {
      const index = held.indexOf(name);
      return (unpacked[index] ??= Atlas.codec.unpack(packed[index], ...sizeOf(level, place)));
    };
  }

  /** A loader that keeps the `size` results which were last asked for. */
  function cached(size, load) {
    const cache = new Map();
    return (...where) => {
      const key = String(where);
      const tile = cache.get(key) ?? load(...where);
      cache.delete(key);
      cache.set(key, tile);
      if (cache.size > size) {
        cache.delete(cache.keys().next().value);
      }
      return tile;
    };
  }

  /** A loader of the codes of named columns, from a tile of a level; 0 holds every cell. */
  function loader(filesKept) {
    const file = cached(filesKept, read);
    const partOf = (name) => columns.find((column) => column.name === name).part;
    return async (level, place, names) => {
      const load = async (name) => (await file(level, place, partOf(name)))(name);
      return { width: sizeOf(level, place)[0], codes: await Promise.all(names.map(load)) };
    };
  }

  const picture = loader(200);

  /** Every column is unpacked for a readout, which takes megabytes, so few of these are kept. */
  const whole = loader(24);

  /** A cell's stored values by column name; null if it has not been computed. */
  async function cell(indices) {
    const [x, y] = rulers.map((ruler, i) => ruler.locate(0, indices[i]));
    const names = columns.map(({ name }) => name);
    const { width, codes } = await whole(0, [x.tile, y.tile], names);
    const valueOf = (column, k) => Atlas.codec.value(column, codes[k][y.offset * width + x.offset]);
    const values = new Map(columns.map((column, k) => [column.name, valueOf(column, k)]));
    return values.get("regime") === null ? null : values;
  }

  return {
    rulers,
    picture,
    cell,
    receive: (packed) => arrived.set(document.currentScript, packed),
  };
})();
