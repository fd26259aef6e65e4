import type { Point } from "../../src/network/arrangement";

export type { Point };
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

export function distanceToSegment(point: Point, segment: Segment): number {
  const { 0: from, 1: to } = segment;
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const clamped = Math.max(0, Math.min(1, along));
  return distance(point, { x: from.x + clamped * dx, y: from.y + clamped * dy });
}

/** Sharing an end is not crossing. */
export function cross(a: Segment, b: Segment): boolean {
  return sideOf(a, b[0]) * sideOf(a, b[1]) < 0 && sideOf(b, a[0]) * sideOf(b, a[1]) < 0;
}

function sideOf({ 0: from, 1: to }: Segment, point: Point): number {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

export function segmentsOf(edges: { source: string; target: string }[], positions: Positions): Segment[] {
  return edges.flatMap(({ source, target }) => {
    const [from, to] = [positions.get(source), positions.get(target)];
    return from && to ? [[from, to] as const] : [];
  });
}
