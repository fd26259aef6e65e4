/** What the extension and the network view say to each other. */
import type { Range } from "vscode-languageclient";
import type { Arrangement } from "./arrangement";
import type { EntitySeries, Finding, Network } from "./protocol";

export type ToView =
  | { type: "arrangement"; arrangement: Arrangement }
  | { type: "network"; network: Network }
  | { type: "notice"; text: string }
  | { type: "cursor"; id: string }
  | { type: "series"; id: string; data: EntitySeries | null }
  | { type: "findings"; id: string; findings: Finding[] };

export type FromView =
  | { type: "ready" }
  | { type: "reveal"; id: string }
  | { type: "revealFinding"; range: Range }
  | { type: "wantSeries"; id: string }
  | { type: "wantFindings"; id: string }
  | { type: "keep"; arrangement: Arrangement };
