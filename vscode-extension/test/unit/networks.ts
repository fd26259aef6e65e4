import type { NetworkEdge, NetworkNode, Shape } from "../../src/network/protocol";
import { Topology } from "../../view/topology";

const NOWHERE = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

function entity(name: string) {
  const source = { range: NOWHERE, selectionRange: NOWHERE, warnings: 0, total_capacity: null };
  return { id: name, name, collection: "", kind: "", description: null, errors: 0, facts: [], series: [], ...source };
}

export function node(
  name: string,
  shape: Shape = "balance",
  place?: [latitude: number, longitude: number],
): NetworkNode {
  return {
    ...entity(name),
    shape,
    fuel: null,
    short: false,
    latitude: place?.[0] ?? null,
    longitude: place?.[1] ?? null,
  };
}

/** Edges are written `a-b` for a link and `a>b` for a port. */
export function network(nodes: NetworkNode[], ...edges: string[]): Topology {
  const edge = (name: string): NetworkEdge => {
    const [source = "", target = ""] = name.split(/[->]/);
    return {
      ...entity(name),
      type: name.includes("-") ? "link" : "port",
      source,
      target,
      capacity: null,
      capacityText: "",
      limiting: false,
    };
  };
  return new Topology({ nodes, edges: edges.map(edge) });
}
