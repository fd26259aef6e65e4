export interface Point {
  x: number;
  y: number;
}

export type Positions = Map<string, Point>;
export type Segment = readonly [Point, Point];

/** The distance at which two nodes and their labels sit comfortably. */
export const SPACING = 100;

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function centroid(points: Point[]): Point {
  const mean = (axis: keyof Point) => points.reduce((sum, point) => sum + point[axis], 0) / (points.length || 1);
  return { x: mean("x"), y: mean("y") };
}

export function extent(points: Point[]): { width: number; height: number } {
  const span = (values: number[]) => Math.max(...values) - Math.min(...values);
  return { width: span(points.map(({ x }) => x)), height: span(points.map(({ y }) => y)) };
}

export function distanceToSegment(point: Point, [a, b]: Segment): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const clamped = Math.max(0, Math.min(1, along));
  return distance(point, { x: a.x + clamped * dx, y: a.y + clamped * dy });
}

/** Sharing an end is not crossing. */
export function cross([a, b]: Segment, [c, d]: Segment): boolean {
  const side = (from: Point, to: Point, point: Point) =>
    (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

export function segmentsOf(edges: { source: string; target: string }[], positions: Positions): Segment[] {
  return edges.flatMap(({ source, target }) => {
    const [from, to] = [positions.get(source), positions.get(target)];
    return from && to ? [[from, to] as const] : [];
  });
}
