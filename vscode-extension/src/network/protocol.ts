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
}

export interface NetworkEdge extends EntityBase {
  type: "port" | "link";
  source: string;
  target: string;
  /** MW of one unit or link. */
  capacity: number | null;
  /** As in "2 × 250 MW", or empty. */
  capacityText: string;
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

export interface EntitySeries {
  /** Epoch seconds, or null when the timeline is broken. */
  times: number[] | null;
  /** Seconds. */
  utcOffset: number;
  series: Series[];
}

export interface Finding {
  severity: "error" | "warning" | "hint";
  message: string;
  range: Range;
}
