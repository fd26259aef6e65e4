import { distance, type Point } from "./geometry";

const MOST_ROUNDS = 60;
// Small steps keep each point on the side of its neighbours where it started.
const STEP_SHARE = 0.1;

/** Nudges points apart, in place, until no two are much closer than the gap. */
export function separate(points: Point[], gap: number): void {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = points.map((point) => ({ ...point }));
    const moved = points.filter((point, index) => stepAway(point, index, before, gap));
    if (moved.length === 0) return;
  }
}

function stepAway(point: Point, index: number, before: Point[], gap: number): boolean {
  const start = { ...point };
  before.forEach((other, otherIndex) => {
    const apart = distance(start, other);
    if (otherIndex === index || apart > 0.95 * gap) return;
    // Points on one spot have no direction between them, so each takes its own.
    const angle = apart === 0 ? 2.4 * index : Math.atan2(start.y - other.y, start.x - other.x);
    point.x += Math.cos(angle) * (gap - apart) * STEP_SHARE;
    point.y += Math.sin(angle) * (gap - apart) * STEP_SHARE;
  });
  return distance(start, point) > 0;
}
