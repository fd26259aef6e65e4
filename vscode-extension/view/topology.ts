import type { Entity, Network, NetworkEdge, NetworkNode } from "../src/network/protocol";

const LARGE_SYSTEM_NODES = 60;
const HUB_PORTS = 7;

/** A network with its connections indexed. */
export class Topology {
  readonly nodes: NetworkNode[];
  readonly edges: NetworkEdge[];
  private readonly nodesById: Map<string, NetworkNode>;
  private readonly edgesById: Map<string, NetworkEdge>;
  private readonly edgesByNode = new Map<string, NetworkEdge[]>();

  constructor({ nodes, edges }: Network) {
    this.nodes = nodes;
    this.nodesById = new Map(nodes.map((node) => [node.id, node]));
    this.edges = edges.filter(({ source, target }) => this.nodesById.has(source) && this.nodesById.has(target));
    this.edgesById = new Map(this.edges.map((edge) => [edge.id, edge]));
    for (const { id } of nodes) this.edgesByNode.set(id, []);
    for (const edge of this.edges) {
      for (const end of new Set([edge.source, edge.target])) this.edgesByNode.get(end)?.push(edge);
    }
  }

  get entities(): Entity[] {
    return [...this.nodes, ...this.edges];
  }

  get isLarge(): boolean {
    return this.nodes.length >= LARGE_SYSTEM_NODES;
  }

  entity(id: string): Entity | undefined {
    return this.nodesById.get(id) ?? this.edgesById.get(id);
  }

  edgesAt(id: string): NetworkEdge[] {
    return this.edgesByNode.get(id) ?? [];
  }

  /** The nodes that a node is joined to, or that an edge joins. */
  neighbours(id: string): NetworkNode[] {
    const edge = this.edgesById.get(id);
    const ends = (edge ? [edge] : this.edgesAt(id)).flatMap(({ source, target }) => [source, target]);
    return [...new Set(ends)].filter((end) => end !== id).flatMap((end) => this.nodesById.get(end) ?? []);
  }

  /** A fuel that units all over a large system burn. Its ports would hide the grid and pull a layout into a ball. */
  isHub(id: string): boolean {
    return this.isLarge && this.nodesById.get(id)?.shape === "commodity" && this.edgesAt(id).length >= HUB_PORTS;
  }

  touchesHub({ source, target }: NetworkEdge): boolean {
    return this.isHub(source) || this.isHub(target);
  }

  /** An entity, what it touches, and the other ends of those units, since a unit means little without them. */
  around(id: string): Topology {
    const near = this.neighbours(id);
    const beyondUnits = near.filter(({ shape }) => shape === "unit").flatMap((unit) => this.neighbours(unit.id));
    const kept = new Set([id, ...[...near, ...beyondUnits].map((node) => node.id)]);
    return new Topology({ nodes: this.nodes.filter((node) => kept.has(node.id)), edges: this.edges });
  }
}
