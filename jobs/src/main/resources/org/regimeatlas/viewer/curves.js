// The bifurcation curves and codimension-2 points, over the map.
"use strict";
(() => {
  const { axes, dom, plane, state } = Atlas;
  const { curves = [], special = [] } = Atlas.data.curves;
  const { curveColours, marks } = Atlas.data.palette;
  const DASHES = [6, 4];
  const overlay = L.layerGroup();
  const place = (point) => plane.toLatLng(point.map((value, i) => axes[i].indexOf(value)));
  const capital = (type) => type.replace("neimark-sacker", "Neimark-Sacker");
  const isDashed = (curve) => curve.criticality === "subcritical";
  const isMain = (curve) => curve.period === 1 && curve.attracting !== false;

  /** Leaflet takes a string for markup, so it gets an element. */
  function caption({ criticality, type, period }) {
    const of = period > 1 ? `a cycle of period ${period}` : "a fixed point";
    return dom.make("span", {}, `${criticality ?? ""} ${capital(type)} of ${of}`.trim());
  }

  function stroke(curve, halo) {
    const weight = isMain(curve) ? 2 : 1.1;
    const style = halo
      ? { color: "#fff", opacity: 0.7, weight: weight + (isMain(curve) ? 2 : 1.2) }
      : { color: curveColours[curve.type], weight, dashArray: isDashed(curve) ? DASHES : null };
    const line = L.polyline(curve.points.map(place), { ...style, lineCap: "butt", smoothFactor: 0.3 });
    return line.bindTooltip(caption(curve), { sticky: true, direction: "top" });
  }

  function mark(point) {
    const html = dom.make("span", {}, point.period === 1 ? marks[point.type] : "");
    const size = point.period === 1 ? 9 : 7;
    const icon = L.divIcon({ className: "special", iconSize: [size, size], html });
    const marker = L.marker(place(point.at), { icon, keyboard: false, bubblingMouseEvents: true });
    const named = point.type.includes(":") ? `${point.type} resonance` : `${point.type} point`;
    return marker.bindTooltip(caption({ ...point, type: named }), { direction: "top" });
  }

  function key(label, colour, dashed) {
    const canvas = dom.make("canvas", { width: 44, height: 20 });
    const context = canvas.getContext("2d");
    Object.assign(context, { strokeStyle: colour, lineWidth: 4 });
    context.setLineDash(dashed ? DASHES.map((length) => 2 * length) : []);
    context.stroke(new Path2D("M0 10H44"));
    return dom.make("span", {}, canvas, label);
  }

  const layers = [true, false].flatMap((halo) => curves.map((curve) => stroke(curve, halo)));
  [...layers, ...special.map(mark)].forEach((layer) => overlay.addLayer(layer));
  const types = [...new Set(curves.map((curve) => curve.type))];
  dom.byId("curve-legend").append(
    ...types.map((type) => key(capital(type), curveColours[type], false)),
    ...(curves.some(isDashed) ? [key("subcritical", "#566273", true)] : []),
  );
  dom.byId("toggle-curves").hidden = curves.length === 0;
  state.watch(["curves"], () => {
    dom.byId("curve-legend").classList.toggle("off", !state.curves);
    if (state.curves) {
      overlay.addTo(plane.map);
    } else {
      overlay.remove();
    }
  });
})();
