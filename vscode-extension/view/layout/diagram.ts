import cytoscape from "cytoscape";
import fcose, { type FcoseLayoutOptions } from "cytoscape-fcose";
import { Topology } from "../topology";
import { centroid, cross, distanceToSegment, segmentsOf, SPACING, type Point, type Positions } from "./geometry";
import { separate } from "./separation";

cytoscape.use(fcose);

const MOST_ATTEMPTS = 12;
const NODES_OVER_ALL_ATTEMPTS = 400;

/** A force-directed layout, the tidiest of a few attempts. What it leaves out is for `placeInFreeSpots`. */
export function diagramPositions(topology: Topology): Positions {
  const core = topology.isLarge ? gridOf(topology) : topology;
  if (core.nodes.length === 0) return new Map();
  const count = Math.min(MOST_ATTEMPTS, Math.ceil(NODES_OVER_ALL_ATTEMPTS / core.nodes.length));
  return Array.from({ length: count }, (_, seed) => withSeededRandom(seed + 1, () => runForces(core)))
    .map((positions) => ({ positions, cost: count > 1 ? untidiness(core, positions) : 0 }))
    .reduce((best, next) => (next.cost < best.cost ? next : best)).positions;
}

/** Without hubs, and without the units that hang on one node: the forces untangle a bare grid far better. */
function gridOf(topology: Topology): Topology {
  const hangsOnOneNode = (id: string) =>
    topology.neighbours(id).filter((node) => !topology.isHub(node.id)).length === 1;
  const nodes = topology.nodes.filter(
    ({ id, shape }) => !topology.isHub(id) && !(shape === "unit" && hangsOnOneNode(id)),
  );
  return new Topology({ nodes, edges: topology.edges });
}

function runForces({ nodes, edges }: Topology): Positions {
  const graph = cytoscape({
    headless: true,
    elements: {
      nodes: nodes.map(({ id }) => ({ data: { id } })),
      edges: edges.filter(({ source, target }) => source !== target).map((edge) => ({ data: { ...edge } })),
    },
  });
  const options: FcoseLayoutOptions = {
    name: "fcose",
    animate: false,
    fit: false,
    idealEdgeLength: (edge: cytoscape.EdgeSingular) => SPACING * (edge.data("type") === "link" ? 1.5 : 0.9),
    nodeRepulsion: 150_000,
    gravity: 0.05,
    tilingPaddingHorizontal: SPACING,
    tilingPaddingVertical: SPACING,
  };
  graph.layout(options).run();
  const positions = new Map(graph.nodes().map((node) => [node.id(), { ...node.position() }]));
  graph.destroy();
  separate([...positions.values()], SPACING);
  layOnSide([...positions.values()]);
  return positions;
}

/** Turns the picture so that its long axis is level, as the view's is. */
function layOnSide(points: Point[]): void {
  const middle = centroid(points);
  const moment = (term: (x: number, y: number) => number) =>
    points.reduce((sum, { x, y }) => sum + term(x - middle.x, y - middle.y), 0);
  const angle =
    Math.atan2(
      moment((x, y) => 2 * x * y),
      moment((x, y) => x * x - y * y),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const point of points)
    Object.assign(point, { x: point.x * cos + point.y * sin, y: point.y * cos - point.x * sin });
}

/** Crossings, and nodes that lie on the edges of others. */
function untidiness(topology: Topology, positions: Positions): number {
  const segments = segmentsOf(topology.edges, positions);
  const points = [...positions.values()];
  let cost = 0;
  for (const segment of segments) {
    cost += segments.filter((other) => cross(segment, other)).length;
    for (const point of points) {
      if (!segment.includes(point)) cost += 2 * Math.max(0, 1 - distanceToSegment(point, segment) / (SPACING / 2));
    }
  }
  return cost;
}

/** fCoSE takes no seed, and a dataset should give the same picture each time it is opened. */
function withSeededRandom<Result>(seed: number, run: () => Result): Result {
  const original = Math.random;
  const modulus = 2 ** 31 - 1;
  let state = seed * 7919;
  Math.random = () => (state = (state * 48_271) % modulus) / modulus;
  try {
    return run();
  } finally {
    Math.random = original;
  }
}
