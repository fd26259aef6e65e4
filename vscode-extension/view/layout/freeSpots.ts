import type { Topology } from "../topology";
import { centroid, cross, distance, distanceToSegment, segmentsOf, SPACING } from "./geometry";
import type { Point, Positions, Segment } from "./geometry";

const RING_RADII = [0, 0.6, 0.9, 1.2, 1.6, 2, 2.6].map((share) => share * SPACING);
const SPOTS_PER_RING = 24;
const SEARCH_REACH = 3.6 * SPACING;

/** Gives each node without a position a free spot near its neighbours. Nothing else moves. */
export function placeInFreeSpots(topology: Topology, positions: Positions, gap = SPACING): void {
  const edges = topology.edges.filter((edge) => !topology.touchesHub(edge));
  const placedNeighbours = (id: string) =>
    topology.neighbours(id).flatMap((node) => (topology.isHub(node.id) ? [] : (positions.get(node.id) ?? [])));

  let waiting = topology.nodes.map(({ id }) => id).filter((id) => !positions.has(id));
  while (waiting.length > 0) {
    // A fuel waits for its units, and they for the nodes they feed.
    const attached = waiting.filter((id) => !topology.isHub(id) && placedNeighbours(id).length > 0);
    for (const id of attached.length > 0 ? attached : waiting.slice(0, 1)) {
      const others = topology.nodes.flatMap((node) => positions.get(node.id) ?? []);
      positions.set(id, freeSpot(placedNeighbours(id), others, segmentsOf(edges, positions), gap));
    }
    waiting = waiting.filter((id) => !positions.has(id));
  }
}

function freeSpot(neighbours: Point[], others: Point[], segments: Segment[], gap: number): Point {
  const centre = neighbours.length > 0 ? centroid(neighbours) : below(others);
  const nearPoints = others.filter((point) => distance(point, centre) < SEARCH_REACH);
  const nearSegments = segments.filter((segment) => distanceToSegment(centre, segment) < SEARCH_REACH);
  const intrusion = (actual: number, wanted: number) => Math.max(0, 1 - actual / wanted);

  function cost(spot: Point): number {
    let total = distance(spot, centre) / SPACING;
    for (const point of nearPoints) total += 12 * intrusion(distance(spot, point), gap);
    for (const segment of nearSegments) total += 3 * intrusion(distanceToSegment(spot, segment), gap / 2);
    // With many neighbours some crossings cannot be avoided.
    for (const neighbour of neighbours.length <= 3 ? neighbours : []) {
      const edge = [spot, neighbour] as const;
      for (const segment of nearSegments) if (cross(edge, segment)) total += 0.5;
      for (const point of nearPoints) {
        if (point !== neighbour) total += 3 * intrusion(distanceToSegment(point, edge), gap / 2);
      }
    }
    return total;
  }

  const spots = RING_RADII.flatMap((radius) =>
    Array.from({ length: radius === 0 ? 1 : SPOTS_PER_RING }, (_, step) => {
      const angle = (2 * Math.PI * step) / SPOTS_PER_RING;
      const spot = { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) };
      return { spot, cost: cost(spot) };
    }),
  );
  return spots.reduce((best, next) => (next.cost < best.cost ? next : best)).spot;
}

function below(points: Point[]): Point {
  return { x: centroid(points).x, y: Math.max(0, ...points.map(({ y }) => y)) };
}
