// Short texts on the map, such as the periods of tongues. One that finds no room waits for a zoom.
"use strict";
Atlas.labels = (() => {
  const { dom, plane } = Atlas;
  const { map } = plane;
  const group = L.layerGroup().addTo(map);
  const HEIGHT = 15;
  let wanted = [];

  /** The offsets of a label's centre from its pixel, in the order in which they are tried. */
  function offsets({ beside }, pixel, size, whole) {
    const [x, y] = [size.x / 2, size.y / 2];
    if (beside) {
      return [-1, 1].flatMap((down) => [1, -1].map((right) => [right * (x + 4), down * (y + 3)]));
    }
    const inward = (low, high) => Math.max(low + 1, Math.min(0, high - 1));
    const [min, max] = [whole.min.subtract(pixel), whole.max.subtract(pixel)];
    return [[inward(min.x + x, max.x - x), inward(min.y + y, max.y - y)]];
  }

  function arrange() {
    group.clearLayers();
    const corners = [plane.bounds.getNorthWest(), plane.bounds.getSouthEast()];
    const whole = L.bounds(corners.map((corner) => map.project(corner)));
    const taken = [];
    const isFree = (box) => whole.contains(box) && !taken.some((other) => other.overlaps(box));
    for (const label of wanted) {
      const pixel = map.project(label.at);
      const size = L.point(7 * label.text.length + 8, HEIGHT);
      const box = offsets(label, pixel, size, whole)
        .map((offset) => pixel.add(offset).subtract(size.divideBy(2)))
        .map((corner) => L.bounds(corner, corner.add(size)))
        .find(isFree);
      if (box) {
        taken.push(box);
        // Leaflet takes a string for markup, so it gets an element.
        const html = dom.make("span", {}, label.text);
        const iconAnchor = pixel.subtract(box.min);
        const icon = L.divIcon({ className: "label", iconSize: size, iconAnchor, html });
        L.marker(label.at, { icon, keyboard: false, interactive: false }).addTo(group);
      }
    }
  }

  /** Each label has a `text` and a place `at`, and stands `beside` it or on it. The first wins. */
  function show(labels) {
    wanted = labels;
    arrange();
  }

  map.on("zoomend viewreset", arrange);
  return { show };
})();
