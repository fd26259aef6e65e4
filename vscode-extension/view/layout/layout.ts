import type { Topology } from "../topology";
import { diagramPositions } from "./diagram";
import { placeInFreeSpots } from "./freeSpots";
import { SPACING, type Point, type Positions } from "./geometry";
import { mapPositions, placeOf, projectionFor, type Projection } from "./map";

// Wider than between other nodes, since a link needs room for its capacity.
const SITE_GAP = 1.7;
const MOST_NODES_ADDED_IN_PLACE = 5;

export type LayoutKind = "map" | "diagram";

/** Where the nodes are. It outlives edits, and remembers nodes that a half-typed line hides for a moment. */
export class Layout {
  readonly positions: Positions;
  private readonly project: Projection | undefined;
  private readonly places = new Map<string, Point | undefined>();
  private readonly gap: number;

  constructor(
    kind: LayoutKind,
    private topology: Topology,
  ) {
    this.gap = topology.isLarge ? SPACING / 2 : SPACING;
    this.project = kind === "map" ? projectionFor(topology) : undefined;
    this.positions = this.project
      ? mapPositions(topology, this.project, SITE_GAP * this.gap)
      : diagramPositions(topology);
    for (const node of topology.nodes) this.places.set(node.id, placeOf(node));
    placeInFreeSpots(topology, this.positions, this.gap);
  }

  /** False for what is mostly another network, as when a dataset is pasted over the template. */
  canFollow(next: Topology): boolean {
    const added = next.nodes.filter(({ id }) => !this.positions.has(id)).length;
    return this.positions.size > 0 && added <= Math.max(MOST_NODES_ADDED_IN_PLACE, next.nodes.length / 2);
  }

  follow(next: Topology): void {
    const vanished = this.topology.nodes.filter(({ id }) => !next.entity(id));
    for (const node of next.nodes) {
      // One node gone and one of its kind come is a rename.
      const index = this.topology.entity(node.id) ? -1 : vanished.findIndex(({ shape }) => shape === node.shape);
      const [former] = index < 0 ? [] : vanished.splice(index, 1);
      const position = this.positions.get((former ?? node).id);
      if (position) this.positions.set(node.id, position);

      const [place, formerPlace] = [placeOf(node), this.places.get((former ?? node).id)];
      const hasMoved = place && (place.x !== formerPlace?.x || place.y !== formerPlace.y);
      if (hasMoved && this.project) this.positions.set(node.id, this.project(place));
      this.places.set(node.id, place ?? formerPlace);
    }
    this.topology = next;
    placeInFreeSpots(next, this.positions, this.gap);
  }
}
