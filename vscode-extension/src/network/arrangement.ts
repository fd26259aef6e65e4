/** What is remembered of a dataset's view after it closes. */

export interface Point {
  x: number;
  y: number;
}

export type LayoutKind = "map" | "diagram";

/** From longitude and latitude to the map. */
export interface Projection {
  spansDateLine: boolean;
  narrowing: number;
  middle: Point;
  scale: number;
}

export interface SavedLayout {
  projection?: Projection;
  /** `place` is the longitude and latitude that a node had, by which a later change to them is noticed. */
  nodes: { id: string; position: Point; place?: Point }[];
}

export interface Arrangement {
  /** Only if the user chose it. */
  kind?: LayoutKind;
  /** Only those in which a node was dragged. */
  layouts: Partial<Record<LayoutKind, SavedLayout>>;
}
