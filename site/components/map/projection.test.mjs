// Projections, the scale bar and edits on a map, against spherical trigonometry and known geography.

import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../test/harness.mjs";

const [{ projectionFor }, { scaleBar }, geometry, edit, { placesOf }, { fieldsOf }] = await Promise.all(
  ["map/projection", "map/scale", "graph/geometry", "model/edit", "model/places", "model/fields"].map((name) =>
    importSource(`site/components/${name}.ts`),
  ),
);

/** A ring through places at [latitude, longitude]. */
function ring(...places) {
  const nodes = places.map(([lat, lon], i) => ({ id: `n${i}`, lat, lon }));
  const edges = nodes.map(({ id }, i) => ({ source: id, target: nodes[(i + 1) % nodes.length].id, cost: 1 }));
  return { nodes, edges, demands: [] };
}

function viewOf(instance, zoom = 1) {
  const [width, height] = [800, 600];
  const { k, x, y } = geometry.fitting(instance, width, height);
  const camera = { k: k * zoom, x: 400 + (x - 400) * zoom, y: 300 + (y - 300) * zoom };
  return { width, height, camera, projection: projectionFor(instance) };
}

const drawn = (instance, { camera, width, height } = viewOf(instance)) =>
  geometry.geometryOf(instance, camera, width, height);

/** By the spherical law of cosines. */
function km(a, b) {
  const [p, q, turn] = [a.lat, b.lat, a.lon - b.lon].map((degrees) => (degrees * Math.PI) / 180);
  return 6371.0088 * Math.acos(Math.min(1, Math.sin(p) * Math.sin(q) + Math.cos(p) * Math.cos(q) * Math.cos(turn)));
}

const CITY = ring([51.5, -0.12], [51.51, -0.09], [51.53, -0.13]);
const FRANCE = ring([48.86, 2.35], [43.3, 5.37], [48.39, -4.49]);
const AMERICA = ring([47.6, -122.3], [25.8, -80.2], [42.4, -71.1]);
const PACIFIC = ring([-36.85, 174.76], [-18.14, 178.44], [-13.83, -171.76]);
const ARCTIC = ring([69.65, 18.96], [71.64, 128.87], [71.29, -156.79], [64.18, -51.72]);
const ANTARCTIC = ring([-77.85, 166.67], [-89, 0], [-67.57, -68.13], [-68.58, 77.97]);
const WORLD = ring([37.8, -122.4], [40.7, -74], [51.5, -0.1], [1.3, 103.8], [35.7, 139.7]);

test("short of the whole world, the scale bar measures every edge, at any zoom", () => {
  for (const [instance, name, tolerance] of [
    [CITY, /^Stereographic/, 0.001],
    [FRANCE, /^Stereographic/, 0.005],
    [AMERICA, /equal-area/, 0.02],
    [PACIFIC, /equal-area/, 0.02],
    [ARCTIC, /^Polar/, 0.05],
    [ANTARCTIC, /^Polar/, 0.05],
  ]) {
    for (const zoom of [0.5, 1, 7, 100]) {
      const view = viewOf(instance, zoom);
      assert.match(view.projection.name, name);
      const { text, pixels } = scaleBar(view);
      const [, length, unit] = /^([125]0*) (k?m)$/.exec(text);
      assert.ok(pixels > 40 && pixels <= 110, text);
      drawn(instance, view).curves.forEach(({ a, b }, i) => {
        const measured = ((geometry.distance(a, b) / pixels) * length) / (unit === "m" ? 1000 : 1);
        const real = km(instance.nodes[i], instance.nodes[(i + 1) % instance.nodes.length]);
        assert.ok(Math.abs(measured / real - 1) < tolerance, `${name}: ${measured} km for ${real}`);
      });
    }
  }
});

test("north is up and east is right, across the antimeridian too", () => {
  const [auckland, suva, apia] = drawn(PACIFIC).points;
  assert.ok(auckland.x < suva.x && suva.x < apia.x && auckland.y > suva.y && suva.y > apia.y);
});

test("a map of the world is cut where no edge crosses, or else the edge leaves at the sides", () => {
  const { curves, points } = drawn(WORLD);
  assert.deepEqual(
    curves.map(({ cut }) => Boolean(cut)),
    [false, false, false, false, true],
  );
  const [leaves, returns] = curves[4].cut;
  assert.ok(leaves.x > points[4].x && leaves.x < 800 && returns.x < points[0].x && returns.x > 0);
  const pick = (at) => geometry.hit(WORLD, drawn(WORLD), { nodes: false, edges: [4], arcs: [] }, at, 5)?.index;
  assert.deepEqual([leaves, returns, { x: 400, y: leaves.y }].map(pick), [4, 4, undefined]);
  // Without its edge over the Atlantic, the ring is drawn whole around the Pacific.
  assert.ok(drawn({ ...WORLD, edges: WORLD.edges.toSpliced(1, 1) }).curves.every(({ cut }) => !cut));
  assert.match(scaleBar(viewOf(WORLD)).text, /km at \d+° N$/);
});

test("the place under a node is its own, and off the globe there is none", () => {
  for (const instance of [CITY, FRANCE, AMERICA, PACIFIC, ARCTIC, ANTARCTIC, WORLD]) {
    const view = viewOf(instance);
    drawn(instance).points.forEach((point, i) => {
      const [lon, lat] = geometry.positionAt(view, point);
      assert.ok(km({ lat, lon }, instance.nodes[i]) * view.camera.k < 1, `${lat}, ${lon}`);
    });
    for (const at of [
      { x: 1e9, y: 300 },
      { x: 400, y: -1e9 },
    ]) {
      assert.equal(geometry.positionAt(view, at), undefined);
    }
  }
  assert.equal(geometry.positionAt(viewOf(WORLD), { x: 830, y: 300 }), undefined);
});

test("nodes with no place are drawn apart, near their neighbours, and are given none", () => {
  const instance = {
    ...PACIFIC,
    edges: [
      ...PACIFIC.edges,
      ...["n1 hub", "n2 hub", "n0 a", "n0 b"]
        .map((ends) => ends.split(" "))
        .map(([source, target]) => ({ source, target, cost: 1 })),
    ],
  };
  const [auckland, suva, apia, hub, a, b] = placesOf(instance).map(([lon, lat]) => ({ lat, lon }));
  assert.ok(km(suva, hub) + km(hub, apia) < 1.1 * km(suva, apia));
  for (const gap of [km(auckland, a), km(auckland, b), km(a, b)]) assert.ok(gap > 50 && gap < 400, `${gap} km`);
  assert.equal(edit.moveNode(instance, 0, [175, -37]).nodes[3].lat, undefined);
  assert.equal(projectionFor({ ...instance, nodes: [...instance.nodes, { id: "a seventh" }] }), undefined);
});

test("edits keep x and y in degrees where they were, and otherwise leave them", () => {
  assert.deepEqual(edit.moveNode(FRANCE, 0, [3, 50]).nodes[0], { id: "n0", x: 3, y: 50, lat: 50, lon: 3 });
  const sketched = { ...FRANCE, nodes: FRANCE.nodes.map((node, i) => ({ ...node, x: i, y: 7 })) };
  assert.deepEqual(edit.moveNode(sketched, 0, [3, 50]).nodes[0], { id: "n0", x: 0, y: 7, lat: 50, lon: 3 });
  assert.deepEqual(edit.addNodeAt(sketched, [5, 44]).nodes[3], { id: "A", x: 1, y: 7, lat: 44, lon: 5 });
  assert.equal(edit.addEdge({ ...PACIFIC, edges: [] }, 1, 2).edges[0].cost, Math.round(km(...PACIFIC.nodes.slice(1))));

  const typed = (text) => {
    let node;
    const fields = fieldsOf(FRANCE, { kind: "node", index: 0 }, ({ nodes }) => {
      [node] = nodes;
    });
    fields.find(({ label }) => label === "Latitude").commit(text);
    return [node.lat, node.lon];
  };
  assert.deepEqual(["-12,5", ""].map(typed), [
    [-12.5, 2.35],
    [undefined, undefined],
  ]);
  assert.throws(() => typed("91"), /from -90 to 90/);
});
