import type { LayoutKind, Projection, SavedLayout } from "../../src/network/arrangement";
import type { Topology } from "../topology";
import { diagramPositions } from "./diagram";
import { placeInFreeSpots } from "./freeSpots";
import { SPACING, type Point, type Positions } from "./geometry";
import { mapPositions, placeOf, project, projectionFor } from "./map";

// Wider than between other nodes, since a link needs room for its capacity.
const SITE_GAP = 1.7;
const MOST_NODES_ADDED_IN_PLACE = 5;

/** Where the nodes are. It outlives edits, and remembers nodes that a half-typed line hides for a moment. */
export class Layout {
  readonly positions: Positions;
  private readonly projection: Projection | undefined;
  private readonly places = new Map<string, Point | undefined>();
  /** The nodes to be saved even while a half-typed line hides them. Empty until one is dragged. */
  private readonly kept = new Set<string>();

  constructor(
    from: LayoutKind | SavedLayout,
    private topology: Topology,
  ) {
    if (typeof from === "object") {
      this.projection = from.projection;
      this.positions = new Map(from.nodes.map(({ id, position }) => [id, position]));
      this.places = new Map(from.nodes.map(({ id, place }) => [id, place]));
      this.kept = new Set(this.positions.keys());
      return;
    }
    this.projection = from === "map" ? projectionFor(topology) : undefined;
    this.positions = this.projection
      ? mapPositions(topology, this.projection, SITE_GAP * this.gap)
      : diagramPositions(topology);
    for (const node of topology.nodes) this.places.set(node.id, placeOf(node));
    placeInFreeSpots(topology, this.positions, this.gap);
  }

  private get gap(): number {
    return this.topology.isLarge ? SPACING / 2 : SPACING;
  }

  drag(id: string, position: Point): void {
    this.positions.set(id, position);
    for (const node of this.topology.nodes) this.kept.add(node.id);
  }

  /** Nothing for a layout that can be worked out again. */
  saved(): SavedLayout | undefined {
    if (this.kept.size === 0) return undefined;
    const nodes = [...this.positions]
      .filter(([id]) => this.kept.has(id) || this.topology.entity(id))
      .map(([id, position]) => ({ id, position, place: this.places.get(id) }));
    return { projection: this.projection, nodes };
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
      if (hasMoved && this.projection) this.positions.set(node.id, project(this.projection, place));
      this.places.set(node.id, place ?? formerPlace);
    }
    this.topology = next;
    placeInFreeSpots(next, this.positions, this.gap);
  }
}
