import type cytoscape from "cytoscape";
import { arrowLength, LABEL_GAP, LABEL_SIZE, SMALL_PRINT_ZOOM } from "./graphStyle";
import { cross, distance, distanceToSegment, type Point, type Segment } from "./layout/geometry";
import { themeValue } from "./theme";

const LABEL_HEIGHT = LABEL_SIZE + 3;
const CAPACITY_SIZE = { width: 5 * LABEL_SIZE, height: LABEL_HEIGHT };
const RANKS = ["missing", "commodity", "balance", "storage", "unit", "link", "port"];
const SMALL_PRINT = ["unit", "link", "port"];
// Below, above, right and left, then the corners.
const SIDES = [0, 1, -1].flatMap((across) => [1, -1, 0].map((down) => ({ across, down }))).filter(isBeside);
const UNLABELLED = { labelled: false, labelX: 0, labelY: 0 };
const SHIFTS_ALONG_EDGE = [0, -0.12, 0.12, -0.24, 0.24];

type Item = cytoscape.SingularElementArgument;

interface Box extends Point {
  width: number;
  height: number;
}

const ruler = document.createElement("canvas").getContext("2d");

/** Labels as many elements as fit without overlap, the most important first, as a map does. */
export function chooseLabels(graph: cytoscape.Core): void {
  const screen = { x: graph.width() / 2, y: graph.height() / 2, width: graph.width(), height: graph.height() };
  const drawn = graph.elements(":visible").filter((item) => overlap(screen, boxOf(item)));
  const isZoomedOut = graph.zoom() < SMALL_PRINT_ZOOM;
  const edges = graph.edges(":visible").filter((edge) => !edge.data("faint") || isSelected(edge));
  const symbols = [
    ...drawn.nodes(isZoomedOut ? '[group != "unit"]' : "*").map(boxOf),
    ...(isZoomedOut ? [] : edges.filter('[group = "port"]').map(arrowheadOf)).filter((box) => overlap(screen, box)),
  ];
  const lines = edges.map((edge: cytoscape.EdgeSingular) => ({ edge, line: segmentOf(edge) }));
  const capacities = isZoomedOut ? [] : drawn.edges("[?label]").map((edge) => ({ ...boxOf(edge), ...CAPACITY_SIZE }));

  const font = `${LABEL_SIZE}px ${themeValue("font")}`;
  const taken: Box[] = [];
  const placements = new Map<string, typeof UNLABELLED>();
  const byImportance = drawn.map((item) => ({ item, rank: rankOf(item) })).sort((a, b) => a.rank - b.rank);
  for (const { item, rank } of byImportance) {
    const label = item.data("label") as string;
    const isUrgent = rank < RANKS.indexOf("balance");
    if (!label || (isZoomedOut && !isUrgent && SMALL_PRINT.includes(item.data("group") as string))) continue;
    if (item.data("minor") && !isSelected(item)) continue;
    if (ruler) ruler.font = item.hasClass("chosen") ? `bold ${font}` : font;
    const size = { width: (ruler?.measureText(label).width ?? 0) + 4, height: LABEL_HEIGHT };
    const centre = boxOf(item);
    const free = (item.isEdge() ? spotsAlong(item, size) : spotsAround(centre, size))
      .filter((candidate) => !taken.some((box) => overlap(box, candidate)))
      .filter((candidate) => (isUrgent && item.isNode()) || !symbols.some((box) => overlap(box, candidate)));
    if (free.length === 0) continue;
    const reach = Math.max(...free.map((spot) => distance(spot, centre))) + size.width;
    const nearLines = lines.filter(({ edge, line }) => distanceToSegment(centre, line) < reach && !edge.same(item));
    const crossings = (spot: Box) => nearLines.filter(({ line }) => runsThrough(line, spot)).length;
    const hindrance = (spot: Box) =>
      20 * symbols.filter((symbol) => overlap(symbol, spot)).length +
      capacities.filter((capacity) => overlap(capacity, spot)).length +
      2 * crossings(spot) +
      (spot.x !== centre.x && spot.y !== centre.y ? 0.5 : 0) +
      (spot.x < spot.width / 2 || spot.x > screen.width - spot.width / 2 ? 8 : 0);
    const costs = free.map((spot) => (item.isNode() ? hindrance(spot) : crossings(spot)));
    const spot = free[costs.indexOf(Math.min(...costs))];
    if (!spot) continue;
    taken.push(spot);
    const [labelX, labelY] = [(spot.x - centre.x) / graph.zoom(), (spot.y - centre.y) / graph.zoom()];
    placements.set(item.id(), { labelled: true, labelX, labelY });
  }
  graph.batch(() =>
    graph.elements().forEach((item) => {
      const placement = placements.get(item.id()) ?? UNLABELLED;
      if (Object.entries(placement).some(([key, value]) => item.data(key) !== value)) item.data(placement);
    }),
  );
}

function isSelected(item: Item): boolean {
  return item.hasClass("chosen") || item.hasClass("near");
}

function rankOf(item: Item): number {
  const isMarked = item.hasClass("found") || ["broken", "short", "limiting"].some((mark) => item.data(mark));
  const lead = item.hasClass("chosen") ? 30 : isMarked ? 20 : 0;
  const importance = (item.isNode() ? item.degree(false) : 0) + (item.data("weight") as number);
  return RANKS.indexOf(item.data("group") as string) + 1 / (importance + 2) - lead - Number(item.hasClass("near"));
}

function boxOf(item: Item): Box {
  if (item.isEdge()) return { ...item.renderedMidpoint(), width: 0, height: 0 };
  const halo = item.hasClass("chosen") ? 2 * LABEL_GAP : 0;
  return { ...item.renderedPosition(), width: item.renderedWidth() + halo, height: item.renderedHeight() + halo };
}

function segmentOf(edge: cytoscape.EdgeSingular): Segment {
  return [edge.source().renderedPosition(), edge.target().renderedPosition()];
}

function arrowheadOf(edge: cytoscape.EdgeSingular): Box {
  const [tip, behind] = [edge.renderedTargetEndpoint(), edge.renderedMidpoint()];
  const length = arrowLength(edge.cy().zoom());
  const share = length / 2 / distance(tip, behind);
  return {
    x: tip.x + share * (behind.x - tip.x),
    y: tip.y + share * (behind.y - tip.y),
    width: length,
    height: length,
  };
}

function isBeside({ across, down }: { across: number; down: number }): boolean {
  return across !== 0 || down !== 0;
}

function spotsAround(symbol: Box, size: Omit<Box, keyof Point>): Box[] {
  return SIDES.map(({ across, down }) => {
    // At a corner, the label is above or below the symbol, and begins or ends at its middle.
    const clearance = down === 0 ? symbol.width / 2 + LABEL_GAP : 0;
    return {
      x: symbol.x + across * (size.width / 2 + clearance),
      y: symbol.y + down * ((symbol.height + size.height) / 2 + LABEL_GAP),
      ...size,
    };
  });
}

/** On the line where there is room, else just off it. */
function spotsAlong(edge: cytoscape.EdgeSingular, size: Omit<Box, keyof Point>): Box[] {
  const [from, to] = segmentOf(edge);
  const middle = edge.renderedMidpoint();
  // A line that its label would hide altogether keeps no label.
  if (distance(from, to) < 0.8 * size.width) return [];
  return [0, -0.7, 0.7].flatMap((lift) =>
    SHIFTS_ALONG_EDGE.map((share) => ({
      x: middle.x + share * (to.x - from.x),
      y: middle.y + share * (to.y - from.y) + lift * size.height,
      ...size,
    })),
  );
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
}

function runsThrough(line: Segment, { x, y, width, height }: Box): boolean {
  const corner = (across: number, down: number) => ({ x: x + (across * width) / 2, y: y + (down * height) / 2 });
  return cross(line, [corner(-1, -1), corner(1, 1)]) || cross(line, [corner(-1, 1), corner(1, -1)]);
}
