// Paints the chosen layer: each square of the screen takes its pixels from the pyramid's tiles.
"use strict";
(() => {
  const { axes, plane, state, tiles } = Atlas;
  const { shifts } = Atlas.data.pyramid;
  const EDGE = 256;

  /** The canvases on the map, each with Leaflet's coordinates of its square. */
  const squares = new Map();

  /** From this size in pixels, lines show where each cell ends. */
  const RULED = 14;
  const RULE = 0.88;
  const FADED = 0.14;

  /** The coarsest level whose samples are not much larger than a pixel. */
  function levelFor(zoom) {
    const size = plane.cellSize(zoom);
    const fine = (shift, i) => shift === 0 || 2 ** shift * size[i] <= 1.25;
    return shifts.findLastIndex((level) => level.every(fine));
  }

  /**
   * For the pixels along one side of a square: the tiles, each pixel's sample in its tile, and
   * whether the pixel is the first of its cell.
   */
  function samples(side, coords, level, pixels) {
    function cellAt(pixel) {
      const share = (pixel + 0.5) / pixels;
      const point = L.point((coords.x + share) * EDGE, (coords.y + share) * EDGE);
      return Math.round(plane.toIndices(plane.map.unproject(point, coords.z))[side]);
    }
    const ruled = Math.min(...plane.cellSize(coords.z)) >= RULED;
    const runs = new Map();
    for (let pixel = 0; pixel < pixels; pixel++) {
      const cell = cellAt(pixel);
      if (cell >= 0 && cell < axes[side].count) {
        const { tile, offset } = tiles.rulers[side].locate(shifts[level][side], cell);
        if (!runs.has(tile)) {
          runs.set(tile, { tile, first: pixel, offsets: [], edges: [] });
        }
        runs.get(tile).offsets.push(offset);
        runs.get(tile).edges.push(ruled && cell !== cellAt(pixel - 1));
      }
    }
    return [...runs.values()];
  }

  /** A colour as a pixel of an ImageData, on the little-endian machines that browsers run on. */
  function pixel(rgb, strength, shade) {
    const channel = (shift) => shade * (255 - strength * (255 - ((rgb >> shift) & 255)));
    return 0xff000000 | (channel(0) << 16) | (channel(8) << 8) | channel(16);
  }

  /** `only` is the one colour to show at full strength, or null for all. */
  function copy(tile, layer, only, across, down, image) {
    const [regimes, ...codes] = tile.codes;
    const colourAt = layer.painter(codes);
    const pixels = new Int32Array(image.data.buffer);
    const { offsets, edges } = across;
    down.offsets.forEach((row, j) => {
      const at = (down.first + j) * image.width + across.first;
      if (row === down.offsets[j - 1] && !down.edges[j - 1]) {
        pixels.copyWithin(at, at - image.width, at - image.width + offsets.length);
        return;
      }
      for (let i = 0; i < offsets.length; i++) {
        const sample = row * tile.width + offsets[i];
        if (i > 0 && offsets[i] === offsets[i - 1] && !edges[i - 1]) {
          pixels[at + i] = pixels[at + i - 1];
        } else if (regimes[sample] !== 0) {
          const rgb = colourAt(sample);
          const strength = only === null || rgb === only ? 1 : FADED;
          pixels[at + i] = pixel(rgb, strength, edges[i] || down.edges[j] ? RULE : 1);
        }
      }
    });
  }

  async function paint(canvas, coords) {
    const { layer: id, only } = state;
    const isWanted = () => squares.has(canvas) && id === state.layer && only === state.only;
    const layer = Atlas.layers.find((candidate) => candidate.id === id);
    const key = layer.keys.find(({ label }) => label === only);
    const rgb = key ? parseInt(key.colour.slice(1), 16) : null;
    const level = levelFor(coords.z);
    const [columns, rows] = [0, 1].map((side) => samples(side, coords, level, canvas.width));
    const image = new ImageData(canvas.width, canvas.height);
    async function part(across, down) {
      // A tile that cannot be read has been reported, and leaves a gap.
      const names = ["regime", ...layer.reads];
      const tile = await tiles.picture(level, [across.tile, down.tile], names).catch(() => null);
      if (tile && isWanted()) {
        copy(tile, layer, rgb, across, down, image);
      }
    }
    await Promise.all(columns.flatMap((across) => rows.map((down) => part(across, down))));
    if (isWanted()) {
      canvas.getContext("2d").putImageData(image, 0, 0);
    }
  }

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

  state.watch(["layer", "only"], () => [...squares.keys()].forEach(repaint));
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
