// Draws borders, sites and labels on a Leaflet map, from data that map.py hands over as base64
// JSON. Sites are painted on canvas tiles, so that 50,000 of them cost no more than their pixels.
// Names only ever reach the page as textContent.
window.siting = (function () {
  function bytes(base64, Kind) {
    const letters = atob(base64), found = new Kind(letters.length);
    for (let i = 0; i < letters.length; i++) found[i] = letters.charCodeAt(i);
    return found;
  }
  const decode = (packed) => JSON.parse(new TextDecoder().decode(bytes(packed, Uint8Array)));
  const text = (words, className) =>
    Object.assign(document.createElement("span"), { textContent: words, className });
  const REACH_PX = 11;
  let map, labels, towns = [], sites = [], clicks = 0;

  // A ring comes as its first point and the steps from each point to the next, in `unit` degrees.
  function ring([x, y, packed], unit, shift) {
    const steps = bytes(packed, Int8Array), points = [];
    for (let i = 0; i < steps.length; i += 2) {
      points.push(L.latLng((y += steps[i + 1]) * unit, (x += steps[i]) * unit + shift));
    }
    return points;
  }

  function siteAt(latlng) {
    const at = map.project(latlng.wrap(), 0), scale = 2 ** map.getZoom();
    let found = null, least = REACH_PX / scale;
    for (const site of sites) {
      const apart = Math.hypot(site.x - at.x, site.y - at.y);
      if (apart < least) [found, least] = [site, apart];
    }
    return found;
  }

  // Labels go to the sites first, then to the largest towns, wherever there is still room.
  function relabel() {
    labels.clearLayers();
    const size = map.getSize(), taken = [];
    const named = sites.length <= 200 ? sites : sites.slice(0, 10);
    const box = (at, left, right) => L.bounds([at.x - left, at.y - 7], [at.x + right, at.y + 7]);
    const isFree = (room, others) => !others.some((other) => other.intersects(room));
    const dots = named.map((site) => box(map.latLngToContainerPoint(site.latlng), 7, 7));
    for (const place of new Set([...sites.filter((site) => site.selected).slice(0, 20), ...named, ...towns])) {
      const at = map.latLngToContainerPoint(place.latlng), width = 12 + 7 * place.label.length;
      if (at.x < 0 || at.y < 0 || at.x > size.x || at.y > size.y) continue;
      const rooms = "site" in place
        ? { "site-label": box(at, -11, width), "site-label before": box(at, width, -11) }
        : { "town-label": box(at, 5, width).pad(0.4) };
      const fits = (others) => Object.keys(rooms).find((style) => isFree(rooms[style], others));
      const style = fits([...taken, ...dots]) ?? (place.selected && fits(taken));
      if (!style) continue;
      const icon = L.divIcon({ html: text(place.label, style), className: "", iconSize: [0, 0] });
      L.marker(place.latlng, { icon, interactive: false, keyboard: false }).addTo(labels);
      if (taken.push(rooms[style]) >= 45) break;
    }
  }

  function paint(tile) {
    const sharp = window.devicePixelRatio || 1, scale = 2 ** tile.z;
    const canvas = Object.assign(document.createElement("canvas"), { width: 256 * sharp, height: 256 * sharp });
    const pen = canvas.getContext("2d"), radius = sites.length > 5000 ? 2 : sites.length > 200 ? 4 : 7;
    pen.scale(sharp, sharp);
    const dot = (site, size, outline, width) => {
      const x = site.x * scale - 256 * tile.x, y = site.y * scale - 256 * tile.y;
      if (x < -14 || y < -14 || x > 270 || y > 270) return;
      pen.fillStyle = site.colour;
      if (!width) return pen.fillRect(x - size, y - size, 2 * size, 2 * size);
      pen.beginPath();
      pen.arc(x, y, size, 0, 2 * Math.PI);
      pen.fill();
      Object.assign(pen, { strokeStyle: outline, lineWidth: width }).stroke();
    };
    for (let i = sites.length - 1; i >= 0; i--) dot(sites[i], radius, "#333", radius > 2 ? 1 : 0);
    for (const site of sites) if (site.selected) dot(site, 9, "#d55e00", 3.5);
    return canvas;
  }

  return {
    get map() { return map; },
    get sites() { return sites; },

    start(leafletMap, packed) {
      const data = decode(packed);
      map = leafletMap;
      map.attributionControl.setPrefix("Leaflet");
      labels = L.layerGroup().addTo(map);
      towns = data.towns.map(([label, lat, lng]) => ({ label, latlng: L.latLng(lat, lng) }));
      map.createPane("borders").style.zIndex = 150;
      map.createPane("sites").style.zIndex = 450;
      const renderer = L.canvas({ pane: "borders", padding: 0.5 }), borders = L.layerGroup().addTo(map);
      let copies = 0;
      // Borders are slow to project, so they repeat east and west only once 180° comes near.
      function drawBorders() {
        const view = map.getBounds().pad(0.5), edge = Math.max(-view.getWest(), view.getEast());
        const shifts = edge > 150 ? [-360, 0, 360] : [0];
        if (shifts.length <= copies) return;
        copies = shifts.length;
        borders.clearLayers();
        for (const [name, style] of data.layers) {
          const { rings, unit } = data.shapes[name];
          const shapes = shifts.flatMap((shift) => rings.map((one) => [ring(one, unit, shift)]));
          L.polygon(shapes, { ...style, renderer, interactive: false, fillRule: "nonzero" }).addTo(borders);
        }
      }
      const tip = L.tooltip({ direction: "top", offset: [0, -8] });
      map.on("mousemove", (event) => {
        const site = siteAt(event.latlng);
        map.getContainer().style.cursor = site ? "pointer" : "";
        if (site) tip.setLatLng(event.latlng).setContent(text(`${site.label}\n${site.detail}`, "tip")).addTo(map);
        else tip.remove();
      });
      // streamlit-folium returns the click's latlng as it finds it. The count makes a second
      // click on the same spot a change.
      map.on("click", (event) => {
        Object.assign(event.latlng, { site: siteAt(event.latlng)?.site ?? null, count: ++clicks });
      });
      map.on("moveend", relabel);
      // A map in a closed tab has no size yet, so it is framed once it has one.
      let framed = false;
      new ResizeObserver(() => {
        if (!map.invalidateSize().getSize().x || framed) return;
        map.fitBounds(data.bounds, { animate: false });
        framed = true;
        drawBorders();
        map.on("moveend", drawBorders);
      }).observe(map.getContainer());
    },

    show(group, packed) {
      const data = decode(packed);
      sites = data.site.map((site, i) => {
        const latlng = L.latLng(data.latitude[i], data.longitude[i]);
        const shown = { label: data.label[i], detail: data.detail[i], colour: data.colours[data.shade[i]] };
        return { site, latlng, ...map.project(latlng, 0), ...shown, selected: data.selected.includes(site) };
      });
      Object.assign(L.gridLayer({ pane: "sites" }), { createTile: paint }).addTo(group);
      relabel();
    },
  };
})();
