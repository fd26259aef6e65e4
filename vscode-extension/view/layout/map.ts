import type { NetworkNode } from "../../src/protocol";
import type { Topology } from "../topology";
import { centroid, extent, SPACING, type Point, type Positions } from "./geometry";
import { separate } from "./separation";

export type Projection = (place: Point) => Point;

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
  const eastwards = ({ x, y }: Point) => ({ x: (x + 360) % 360, y });
  const spansDateLine = extent(places.map(eastwards)).width < extent(places).width - 1;
  const narrowing = Math.cos((centroid(places).y * Math.PI) / 180);
  const flatten = (place: Point) => ({ x: (spansDateLine ? eastwards(place) : place).x * narrowing, y: -place.y });
  const flat = places.map(flatten);
  const { width, height } = extent(flat);
  const middle = centroid(flat);
  const side = SPACING * (Math.sqrt(topology.nodes.length) * 0.7 + Math.sqrt(places.length));
  const scale = side / Math.max(width, height);
  return (place) => {
    const { x, y } = flatten(place);
    return { x: (x - middle.x) * scale, y: (y - middle.y) * scale };
  };
}

/** The nodes that have coordinates, nudged apart where they share a site. */
export function mapPositions(topology: Topology, project: Projection, gap: number): Positions {
  const positions: Positions = new Map();
  for (const node of topology.nodes) {
    const place = placeOf(node);
    if (place) positions.set(node.id, project(place));
  }
  separate([...positions.values()], gap);
  return positions;
}
