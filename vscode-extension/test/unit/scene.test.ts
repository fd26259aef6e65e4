import assert from "node:assert/strict";
import { test } from "node:test";
import type { Arrangement } from "../../src/network/arrangement";
import { distance, SPACING, type Point } from "../../view/layout/geometry";
import { Scene } from "../../view/scene";
import type { Topology } from "../../view/topology";
import { network, node } from "./networks";

const NODES = [node("west"), node("east"), node("gas", "commodity"), node("turbine", "unit")];
const EDGES = ["west-east", "gas>turbine", "turbine>west"];

function shown(topology: Topology, scene = new Scene()) {
  scene.update(topology);
  const { topology: drawn, layout } = scene.arrange();
  const at = (id: string): Point => layout.positions.get(id) ?? assert.fail(`${id} has no position`);
  return { scene, at, positions: Object.fromEntries(drawn.nodes.map(({ id }) => [id, { ...at(id) }])) };
}

function assertApart(positions: Record<string, Point>, gap: number): void {
  const points = Object.values(positions);
  const closest = Math.min(...points.flatMap((a, index) => points.slice(0, index).map((b) => distance(a, b))));
  assert.ok(closest >= gap, `two nodes are ${closest} apart`);
}

test("a dataset without coordinates gives the same spacious diagram every time", () => {
  const { scene, positions } = shown(network(NODES, ...EDGES));
  assert.equal(scene.kind, "diagram");
  assertApart(positions, 0.9 * SPACING);
  assert.deepEqual(shown(network(NODES, ...EDGES)).positions, positions);
});

test("an added node lands near its neighbour, and nothing else moves", () => {
  const before = shown(network(NODES, ...EDGES));
  const after = shown(network([...NODES, node("wind", "unit")], ...EDGES, "wind>east"), before.scene);
  assert.deepEqual(after.positions, { ...before.positions, wind: after.at("wind") });
  assert.ok(distance(after.at("wind"), after.at("east")) < 1.5 * SPACING);
  assertApart(after.positions, 0.8 * SPACING);
});

test("a renamed node keeps its place", () => {
  const before = shown(network(NODES, ...EDGES));
  const after = shown(network([node("väst"), ...NODES.slice(1)], "väst-east"), before.scene);
  assert.deepEqual(after.at("väst"), before.positions.west);
});

test("nodes hidden by a half-typed line come back where they were", () => {
  const before = shown(network(NODES, ...EDGES));
  shown(network([]), before.scene);
  assert.deepEqual(shown(network(NODES, ...EDGES), before.scene).positions, before.positions);
});

test("a map has north up and east right, with units beside their nodes", () => {
  const nodes = [node("south", "balance", [50, 10]), node("north", "balance", [55, 12]), node("wind", "unit")];
  const { scene, at } = shown(network(nodes, "south-north", "wind>north"));
  assert.equal(scene.kind, "map");
  assert.ok(at("north").y < at("south").y && at("north").x > at("south").x);
  assert.ok(distance(at("wind"), at("north")) < distance(at("wind"), at("south")));
});

test("a map parts nodes on one site, spans the date line, and ignores impossible coordinates", () => {
  const nodes = [
    ...["a", "b", "c"].map((name) => node(name, "balance", [-17, 179])),
    node("beyond", "balance", [-17, -179]),
    node("typo", "balance", [-1700, 179]),
  ];
  const { at, positions } = shown(network(nodes));
  assertApart(positions, 0.8 * SPACING);
  assert.ok(at("beyond").x > at("a").x);
  assert.ok(distance(at("typo"), at("a")) < 10 * SPACING);
});

test("editing a coordinate moves only that node", () => {
  const south = node("south", "balance", [50, 10]);
  const before = shown(network([south, node("north", "balance", [55, 10])]));
  const after = shown(network([south, node("north", "balance", [55, 20])]), before.scene);
  assert.ok(after.at("north").x > (before.positions.north?.x ?? Infinity));
  assert.deepEqual(after.at("south"), before.positions.south);
});

test("focus shows neighbours and their units' fuels, and ends when its entity is deleted", () => {
  const whole = network([...NODES, node("far")], ...EDGES, "east-far");
  const { scene, positions } = shown(whole);
  scene.focus("west");
  assert.deepEqual(Object.keys(shown(whole, scene).positions), ["west", "east", "gas", "turbine"]);
  assert.deepEqual(shown(network([node("far")]), scene).positions, { far: positions.far });
});

test("loops, parallel links, loose ends and lone nodes all get a place", () => {
  assertApart(shown(network(NODES, "west-west", "west-east", "east-west", "east-nothing")).positions, SPACING / 2);
});

test("in a large system a common fuel is a hub, and every node has room", () => {
  const buses = Array.from({ length: 40 }, (_, index) => index);
  const topology = network(
    [node("gas", "commodity"), ...buses.flatMap((bus) => [node(`b${bus}`), node(`u${bus}`, "unit")])],
    ...buses.flatMap((bus) => [`b${bus}-b${(bus + 1) % 40}`, `gas>u${bus}`, `u${bus}>b${bus}`]),
  );
  assert.ok(topology.isHub("gas"));
  assertApart(shown(topology).positions, 0.4 * SPACING);
});

function reopened(scene: Scene): Scene {
  const next = new Scene();
  next.restore(JSON.parse(JSON.stringify(scene.arrangement())) as Arrangement);
  return next;
}

test("a dragged map comes back as it was, but for what was edited meanwhile", () => {
  const [south, north] = [node("south", "balance", [50, 10]), node("north", "balance", [55, 10])];
  const { scene } = shown(network([south, north]));
  assert.deepEqual(scene.arrangement().layouts, {});
  scene.arrange().layout.drag("south", { x: 7, y: 900 });
  const before = shown(network([south, north]), scene);
  assert.deepEqual(shown(network([south, north]), reopened(scene)).positions, before.positions);

  const edited = [south, node("north", "balance", [55, 20]), node("heir", "balance", [55, 10])];
  const after = shown(network(edited), reopened(scene));
  assert.deepEqual([after.at("south"), after.at("heir")], [{ x: 7, y: 900 }, before.positions.north]);
  assert.ok(after.at("north").x > after.at("heir").x);
});

test("dragged positions outlast closing the view on a broken file", () => {
  const { scene } = shown(network(NODES, ...EDGES));
  scene.arrange().layout.drag("gas", { x: 1, y: 2 });
  shown(network([]), scene);
  assert.deepEqual(shown(network(NODES, ...EDGES), reopened(scene)).at("gas"), { x: 1, y: 2 });
});
