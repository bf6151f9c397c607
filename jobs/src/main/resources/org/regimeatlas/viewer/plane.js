// The Leaflet map. Its coordinates are cell indices, and at zoom 0 the grid is stretched to fill it.
"use strict";
Atlas.plane = (() => {
  const { axes, state } = Atlas;
  const LARGEST_CELL = 40;
  const container = Atlas.dom.byId("map");
  const toLatLng = ([x, y]) => L.latLng(y, x);
  const toIndices = ({ lng, lat }) => [lng, lat];
  const bounds = L.latLngBounds([-0.5, -0.5], toLatLng(axes.map(({ count }) => count - 0.5)));
  const crs = L.extend({}, L.CRS.Simple);
  const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const map = L.map(container, {
    crs,
    minZoom: 0,
    maxBounds: bounds,
    maxBoundsViscosity: 1,
    bounceAtZoomLimits: false,
    wheelPxPerZoomLevel: 120,
    zoomAnimation: !calm,
    fadeAnimation: false,
    attributionControl: false,
    zoomControl: false,
    boxZoom: false,
    keyboard: false,
    trackResize: false,
  });

  // Leaflet rounds to whole pixels, which makes a smooth curve wobble.
  map.latLngToLayerPoint = (place) => map.project(place).subtract(map.getPixelOrigin());

  /** A cell's width and height on the screen. */
  function cellSize(zoom) {
    const room = [container.clientWidth, container.clientHeight];
    return axes.map(({ count }, i) => (Math.max(1, room[i]) / count) * 2 ** zoom);
  }

  let shown = null;

  function fit() {
    const [width, height] = cellSize(0);
    const top = height * (axes[1].count - 0.5);
    crs.transformation = new L.Transformation(width, width / 2, -height, top);
    map.options.maxZoom = Math.max(1, Math.ceil(Math.log2(LARGEST_CELL / Math.min(width, height))));
    const { centre, zoom } = state.view;
    map.invalidateSize({ pan: false, debounceMoveend: true });
    map.setView(toLatLng(centre), zoom, { reset: true });
  }

  map.on("moveend", () => {
    shown = { centre: toIndices(map.getCenter()), zoom: map.getZoom() };
    state.set({ view: shown });
    // With nothing to pan, a finger on the map scrolls the page.
    container.classList.toggle("whole", shown.zoom === 0);
  });
  fit();
  new ResizeObserver(() => {
    if (!map.getSize().equals([container.clientWidth, container.clientHeight])) {
      fit();
    }
  }).observe(container);
  state.watch(["view"], () => {
    if (state.view !== shown) {
      map.setView(toLatLng(state.view.centre), state.view.zoom, { animate: false });
    }
  });

  /** The indices, fractional, under a pointer. */
  function under(event) {
    const corner = container.getBoundingClientRect();
    const point = [event.clientX - corner.left, event.clientY - corner.top];
    return toIndices(map.containerPointToLatLng(point.map((pixel) => Math.floor(pixel) + 0.5)));
  }

  /** For each axis, the indices at the two edges of the view. */
  function visible() {
    const view = map.getBounds();
    return [
      [view.getWest(), view.getEast()],
      [view.getSouth(), view.getNorth()],
    ];
  }

  /** Leaflet's coordinates of a point that is given in the axes' units. */
  const at = (point) => toLatLng(point.map((value, i) => axes[i].indexOf(value)));
  const nearest = (indices) => indices.map((index, i) => axes[i].clamp(Math.round(index)));
  const reset = () => map.setView(bounds.getCenter(), 0, { animate: false });

  return { map, bounds, at, toLatLng, toIndices, cellSize, under, visible, nearest, reset };
})();
