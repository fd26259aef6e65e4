import type { NetworkEdge } from "../../src/network/protocol";
import type { Topology } from "../topology";
import { centroid, cross, distance, distanceToSegment, segmentsOf, SPACING } from "./geometry";
import type { Point, Positions, Segment } from "./geometry";

const SPOTS_PER_RING = 24;
const SEARCH_REACH = 3.2 * SPACING;
// With more neighbours than this, crossings cannot be avoided.
const MOST_EDGES_KEPT_CLEAR = 3;

/** Nearest first. */
const OFFSETS = [0, 0.6, 0.9, 1.2, 1.6, 2, 2.6].flatMap((radius) =>
  Array.from({ length: radius === 0 ? 1 : SPOTS_PER_RING }, (_, step) => {
    const angle = (2 * Math.PI * step) / SPOTS_PER_RING;
    return { radius, x: radius * SPACING * Math.cos(angle), y: radius * SPACING * Math.sin(angle) };
  }),
);

interface Obstacles {
  points: Point[];
  segments: Segment[];
}

/** Gives each node without a position a free spot near its neighbours. Nothing else moves. */
export function placeInFreeSpots(topology: Topology, positions: Positions, gap: number): void {
  const drawn = (edges: NetworkEdge[]) =>
    segmentsOf(
      edges.filter((edge) => !topology.touchesHub(edge)),
      positions,
    );
  const placedNeighbours = (id: string) =>
    topology.neighbours(id).flatMap((node) => (topology.isHub(node.id) ? [] : (positions.get(node.id) ?? [])));
  const obstacles = {
    points: topology.nodes.flatMap(({ id }) => positions.get(id) ?? []),
    segments: drawn(topology.edges),
  };

  let waiting = topology.nodes.map(({ id }) => id).filter((id) => !positions.has(id));
  while (waiting.length > 0) {
    // A fuel waits for its units, and they for the nodes they feed.
    const attached = waiting.filter((id) => !topology.isHub(id) && placedNeighbours(id).length > 0);
    for (const id of attached.length > 0 ? attached : waiting.slice(0, 1)) {
      const spot = freeSpot(placedNeighbours(id), obstacles, gap);
      positions.set(id, spot);
      obstacles.points.push(spot);
      obstacles.segments.push(...drawn(topology.edgesAt(id)));
    }
    waiting = waiting.filter((id) => !positions.has(id));
  }
}

function freeSpot(neighbours: Point[], { points, segments }: Obstacles, gap: number): Point {
  const centre = neighbours.length > 0 ? centroid(neighbours) : below(points);
  const near = {
    points: points.filter((point) => distance(point, centre) < SEARCH_REACH),
    segments: segments.filter((segment) => distanceToSegment(centre, segment) < SEARCH_REACH),
  };
  let best = { spot: centre, cost: Infinity };
  for (const { radius, x, y } of OFFSETS) {
    const spot = { x: centre.x + x, y: centre.y + y };
    // Cheapest test first: most spots lose before their edges are looked at.
    let cost = radius;
    if (cost < best.cost) cost += nodeCrowding(spot, near.points, gap);
    if (cost < best.cost) cost += edgeCrowding(spot, neighbours, near, gap);
    if (cost < best.cost) best = { spot, cost };
  }
  return best.spot;
}

function nodeCrowding(spot: Point, points: Point[], gap: number): number {
  let cost = 0;
  for (const point of points) cost += 12 * intrusion(distance(spot, point), gap);
  return cost;
}

function edgeCrowding(spot: Point, neighbours: Point[], { points, segments }: Obstacles, gap: number): number {
  let cost = 0;
  for (const segment of segments) cost += 3 * intrusion(distanceToSegment(spot, segment), gap / 2);
  for (const neighbour of neighbours.length <= MOST_EDGES_KEPT_CLEAR ? neighbours : []) {
    const edge = [spot, neighbour] as const;
    for (const segment of segments) if (cross(edge, segment)) cost += 0.5;
    for (const point of points) if (point !== neighbour) cost += 3 * intrusion(distanceToSegment(point, edge), gap / 2);
  }
  return cost;
}

function intrusion(actual: number, wanted: number): number {
  return Math.max(0, 1 - actual / wanted);
}

function below(points: Point[]): Point {
  return { x: centroid(points).x, y: Math.max(0, ...points.map(({ y }) => y)) };
}
