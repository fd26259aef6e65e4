/** The server's answers to the network view's requests. */
import type { Range } from "vscode-languageclient";

interface EntityBase {
  id: string;
  name: string;
  collection: string;
  kind: string;
  description: string | null;
  errors: number;
  warnings: number;
  /** MW that exist in all, for a unit, port or link. */
  total_capacity: number | null;
  facts: { label: string; value: string }[];
  series: string[];
  range: Range;
  selectionRange: Range;
}

/** "missing" stands in for a name that is referred to but not defined. */
export type Shape = "balance" | "storage" | "commodity" | "unit" | "missing";

export interface NetworkNode extends EntityBase {
  shape: Shape;
  latitude: number | null;
  longitude: number | null;
  fuel: string | null;
  /** It is among nodes that need more than can reach them. */
  short: boolean;
}

export interface NetworkEdge extends EntityBase {
  type: "port" | "link";
  source: string;
  target: string;
  /** MW of one unit or link. */
  capacity: number | null;
  /** As in "2 × 250 MW", or empty. */
  capacityText: string;
  /** It is a link into short nodes. */
  limiting: boolean;
}

export type Entity = NetworkNode | NetworkEdge;

export interface Network {
  nodes: NetworkNode[];
  edges: NetworkEdge[];
}

export interface Series {
  label: string;
  unit: string;
  values: (number | null)[];
}

export interface Shortfall {
  /** The names of those with demand. */
  nodes: string[];
  period: string;
  /** MW at each step, and null at one that is not solved. */
  demand: (number | null)[];
  supply: (number | null)[];
  shortSteps: number[];
}

export interface EntitySeries {
  /** Epoch seconds, or null when the timeline is broken. */
  times: number[] | null;
  /** Seconds. */
  utcOffset: number;
  series: Series[];
  /** The one in which the entity is short or limiting. */
  shortfall: Shortfall | null;
}

export interface Finding {
  severity: "error" | "warning" | "hint";
  message: string;
  range: Range;
}
