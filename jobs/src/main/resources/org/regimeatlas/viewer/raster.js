// Paints the chosen layer: each square of the screen takes its pixels from the pyramid's tiles.
"use strict";
(() => {
  const { axes, plane, state, tiles } = Atlas;
  const { shifts } = Atlas.data.pyramid;
  const EDGE = 256;

  /** The coarsest level whose samples are not much larger than a pixel. */
  function levelFor(zoom, density) {
    const size = plane.cellSize(zoom);
    const fine = (shift, i) => shift === 0 || 2 ** shift * size[i] * density <= 1.5;
    return shifts.findLastIndex((level) => level.every(fine));
  }

  /** For the pixels along one side of a square: the tiles, and each pixel's sample in its tile. */
  function samples(side, coords, level, pixels) {
    const runs = new Map();
    for (let pixel = 0; pixel < pixels; pixel++) {
      const share = (pixel + 0.5) / pixels;
      const point = L.point((coords.x + share) * EDGE, (coords.y + share) * EDGE);
      const cell = Math.round(plane.toIndices(plane.map.unproject(point, coords.z))[side]);
      if (cell >= 0 && cell < axes[side].count) {
        const { tile, offset } = tiles.rulers[side].locate(shifts[level][side], cell);
        if (!runs.has(tile)) {
          runs.set(tile, { tile, first: pixel, offsets: [] });
        }
        runs.get(tile).offsets.push(offset);
      }
    }
    return [...runs.values()];
  }

  function copy(tile, layer, across, down, image) {
    const colourAt = layer.painter(tile.codes);
    const regimes = tile.codes("regime");
    const { data, width } = image;
    down.offsets.forEach((row, j) => {
      let at = 4 * ((down.first + j) * width + across.first);
      for (const column of across.offsets) {
        const sample = row * tile.width + column;
        const rgb = colourAt(sample);
        data[at++] = rgb >> 16;
        data[at++] = (rgb >> 8) & 255;
        data[at++] = rgb & 255;
        data[at++] = regimes[sample] === 0 ? 0 : 255;
      }
    });
  }

  async function paint(canvas, coords) {
    const layer = Atlas.layers.find(({ id }) => id === state.layer);
    const level = levelFor(coords.z, canvas.width / EDGE);
    const [columns, rows] = [0, 1].map((side) => samples(side, coords, level, canvas.width));
    const image = new ImageData(canvas.width, canvas.height);
    const part = async (across, down) =>
      copy(await tiles.picture(level, [across.tile, down.tile]), layer, across, down, image);
    // A tile that cannot be read has been reported, and leaves a gap.
    await Promise.allSettled(columns.flatMap((across) => rows.map((down) => part(across, down))));
    if (layer.id === state.layer) {
      canvas.getContext("2d").putImageData(image, 0, 0);
    }
  }

  const squares = new Map();
  let painting = 0;

  /** Paints, and marks the map busy meanwhile. */
  async function repaint(canvas) {
    const container = plane.map.getContainer();
    container.setAttribute("aria-busy", ++painting > 0);
    await paint(canvas, squares.get(canvas));
    container.setAttribute("aria-busy", --painting > 0);
  }

  const Raster = L.GridLayer.extend({
    createTile(coords, done) {
      const pixels = Math.round(EDGE * Math.min(2, devicePixelRatio));
      const canvas = Atlas.dom.make("canvas", { width: pixels, height: pixels });
      squares.set(canvas, coords);
      repaint(canvas).then(() => done(null, canvas));
      return canvas;
    },
  });

  state.watch(["layer"], () => [...squares.keys()].forEach(repaint));
  new Raster({
    tileSize: EDGE,
    bounds: plane.bounds,
    updateWhenIdle: false,
    updateWhenZooming: false,
    updateInterval: 50,
  })
    .on("tileunload", ({ tile }) => squares.delete(tile))
    .addTo(plane.map);
})();
