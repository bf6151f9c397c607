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

  async function read(folder, held, level, place) {
    const [width, height] = rulers.map((ruler, i) => {
      const shift = pyramid.shifts[level][i];
      return ruler.first(shift, place[i] + 1) - ruler.first(shift, place[i]);
    });
    const packed = await script(`tiles/${folder}/${place.join("_")}`);
    const unpacked = new Map();
    function codes(column) {
      if (!unpacked.has(column)) {
        const index = held.findIndex((other) => other.name === column);
        unpacked.set(column, Atlas.codec.unpack(packed[index] ?? "", width, height));
      }
      return unpacked.get(column);
    }
    return { width, height, codes };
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

  const mapped = columns.filter((column) => column.mapped);
  const details = columns.filter((column) => !column.mapped);

  /** The columns that layers are coloured from, at a level; 0 holds every cell. */
  const picture = cached(128, (level, place) => read(level, mapped, level, place));

  /** Every column is unpacked for a readout, which takes megabytes, so few of these are kept. */
  const whole = cached(8, (place) =>
    Promise.all([read(0, mapped, 0, place), read("details", details, 0, place)]),
  );

  /** A cell's stored values by column name; null if it has not been computed. */
  async function cell(indices) {
    const [x, y] = rulers.map((ruler, i) => ruler.locate(0, indices[i]));
    const tiles = await whole([x.tile, y.tile]);
    const values = new Map();
    for (const column of columns) {
      const tile = tiles[column.mapped ? 0 : 1];
      const code = tile.codes(column.name)[y.offset * tile.width + x.offset];
      values.set(column.name, Atlas.codec.value(column, code));
    }
    return values.get("regime") === null ? null : values;
  }

  return { rulers, picture, cell, receive: (packed) => arrived.set(document.currentScript, packed) };
})();
