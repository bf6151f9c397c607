// Short texts on the map, such as the periods of tongues. One that finds no room waits for a zoom.
"use strict";
Atlas.labels = (() => {
  const { dom, plane } = Atlas;
  const { map } = plane;
  const group = L.layerGroup().addTo(map);
  const HEIGHT = 15;
  let wanted = [];

  /** The offsets of a label's centre from its place, in the order in which they are tried. */
  function offsets({ beside }, width) {
    const [x, y] = [width / 2 + 4, HEIGHT / 2 + 3];
    return beside
      ? [
          [x, -y],
          [-x, -y],
          [x, y],
          [-x, y],
        ]
      : [[0, 0]];
  }

  function arrange() {
    group.clearLayers();
    const whole = L.bounds([plane.bounds.getNorthWest(), plane.bounds.getSouthEast()].map(pixelOf));
    const taken = [];
    for (const label of wanted) {
      const size = L.point(7 * label.text.length + 6, HEIGHT);
      const boxAt = (offset) => {
        const corner = pixelOf(label.at).add(offset).subtract(size.divideBy(2));
        return L.bounds(corner, corner.add(size));
      };
      const isFree = (box) => whole.contains(box) && !taken.some((other) => other.overlaps(box));
      const offset = offsets(label, size.x).find((candidate) => isFree(boxAt(candidate)));
      if (offset) {
        taken.push(boxAt(offset));
        // Leaflet takes a string for markup, so it gets an element.
        const html = dom.make("span", {}, label.text);
        const iconAnchor = size.divideBy(2).subtract(offset);
        const icon = L.divIcon({ className: "label", iconSize: size, iconAnchor, html });
        L.marker(label.at, { icon, keyboard: false, interactive: false }).addTo(group);
      }
    }
  }

  const pixelOf = (place) => map.project(place);

  /** Each label has a `text` and a place `at`, and stands `beside` it or on it. The first wins. */
  function show(labels) {
    wanted = labels;
    arrange();
  }

  map.on("zoomend viewreset", arrange);
  return { show };
})();
