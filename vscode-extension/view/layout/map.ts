import type { Projection } from "../../src/network/arrangement";
import type { NetworkNode } from "../../src/network/protocol";
import type { Topology } from "../topology";
import { centroid, extent, SPACING, type Point, type Positions } from "./geometry";
import { separate } from "./separation";

/** Longitude as x and latitude as y. Values off the globe are mistakes that would squash the rest of the map. */
export function placeOf({ latitude, longitude }: NetworkNode): Point | undefined {
  if (latitude === null || longitude === null || Math.abs(latitude) > 90 || Math.abs(longitude) > 180) return undefined;
  return { x: longitude, y: latitude };
}

function placesIn(topology: Topology): Point[] {
  return topology.nodes.flatMap((node) => placeOf(node) ?? []);
}

export function canMap(topology: Topology): boolean {
  const { width, height } = extent(placesIn(topology));
  return width > 0 || height > 0;
}

export function suitsMap(topology: Topology): boolean {
  const balances = topology.nodes.filter(({ shape }) => shape === "balance");
  return canMap(topology) && balances.filter(placeOf).length * 2 >= balances.length;
}

/** North up, true to shape at the middle latitude, and large enough for all the nodes. */
export function projectionFor(topology: Topology): Projection {
  const places = placesIn(topology);
  const spansDateLine = extent(places.map(eastwards)).width < extent(places).width - 1;
  const narrowing = Math.cos((centroid(places).y * Math.PI) / 180);
  const flat = places.map((place) => project({ spansDateLine, narrowing, middle: { x: 0, y: 0 }, scale: 1 }, place));
  const { width, height } = extent(flat);
  const side = SPACING * (Math.sqrt(topology.nodes.length) * 0.7 + Math.sqrt(places.length));
  return { spansDateLine, narrowing, middle: centroid(flat), scale: side / Math.max(width, height) };
}

export function project({ spansDateLine, narrowing, middle, scale }: Projection, place: Point): Point {
  const { x, y } = spansDateLine ? eastwards(place) : place;
  return { x: (x * narrowing - middle.x) * scale, y: (-y - middle.y) * scale };
}

function eastwards({ x, y }: Point): Point {
  return { x: (x + 360) % 360, y };
}

/** The nodes that have coordinates, nudged apart where they share a site. */
export function mapPositions(topology: Topology, projection: Projection, gap: number): Positions {
  const positions: Positions = new Map();
  for (const node of topology.nodes) {
    const place = placeOf(node);
    if (place) positions.set(node.id, project(projection, place));
  }
  separate([...positions.values()], gap);
  return positions;
}
