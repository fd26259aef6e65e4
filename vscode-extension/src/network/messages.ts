/** What the extension and the network view say to each other. */
import type { EntitySeries, Network } from "../protocol";

export type ToView =
  | { type: "network"; network: Network }
  | { type: "notice"; text: string }
  | { type: "cursor"; id: string }
  | { type: "series"; id: string; data: EntitySeries | null };

export type FromView = { type: "ready" } | { type: "reveal"; id: string } | { type: "wantSeries"; id: string };
