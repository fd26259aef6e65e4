/** What the server adds to the Language Server Protocol. */
import type { Range } from "vscode-languageclient";

export interface DocumentStatus {
  uri: string;
  recognised: boolean;
  busy: boolean;
  errors: number;
  warnings: number;
}

interface EntityBase {
  id: string;
  name: string;
  collection: string;
  kind: string;
  description: string | null;
  errors: number;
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
}

export interface NetworkEdge extends EntityBase {
  type: "port" | "link";
  source: string;
  target: string;
  /** MW. */
  capacity: number | null;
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
