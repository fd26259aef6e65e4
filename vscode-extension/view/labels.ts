import type cytoscape from "cytoscape";
import { LABEL_GAP, LABEL_SIZE } from "./graphStyle";
import { cross, type Point, type Segment } from "./layout/geometry";
import { themeValue } from "./theme";

const LABEL_HEIGHT = LABEL_SIZE + 3;
const CAPACITY_SIZE = { width: 4 * LABEL_SIZE, height: LABEL_HEIGHT };
const RANKS = ["missing", "commodity", "balance", "storage", "unit", "link", "port"];
// Further out, the small print would bury the grid.
const SMALL_PRINT_ZOOM = 0.4;
const SMALL_PRINT = ["unit", "link", "port"];
const SIDES = { below: [0, 1], above: [0, -1], right: [1, 0], left: [-1, 0] } as const;
const UNLABELLED = { labelSide: "", labelX: 0, labelY: 0 };
const SHIFTS_ALONG_EDGE = [0, -0.2, 0.2];

type Item = cytoscape.SingularElementArgument;

interface Box extends Point {
  width: number;
  height: number;
}

const ruler = document.createElement("canvas").getContext("2d");

/** Labels as many elements as fit without overlap, the most important first, as a map does. */
export function chooseLabels(graph: cytoscape.Core): void {
  if (ruler) ruler.font = `${LABEL_SIZE}px ${themeValue("font")}`;
  const screen = { x: graph.width() / 2, y: graph.height() / 2, width: graph.width(), height: graph.height() };
  const drawn = graph.elements(":visible").filter((item) => overlap(screen, boxOf(item)));
  const isZoomedOut = graph.zoom() < SMALL_PRINT_ZOOM;
  const symbols = drawn.nodes(isZoomedOut ? '[group != "unit"]' : "*").map(boxOf);
  const lines = graph
    .edges("[!faint]:visible")
    .map((edge): Segment => [edge.source().renderedPosition(), edge.target().renderedPosition()]);
  const capacities = isZoomedOut ? [] : drawn.edges("[?label]").map((edge) => ({ ...boxOf(edge), ...CAPACITY_SIZE }));
  const hindrance = (spot: Box) =>
    10 * symbols.filter((symbol) => overlap(symbol, spot)).length +
    3 * capacities.filter((capacity) => overlap(capacity, spot)).length +
    lines.filter((line) => runsThrough(line, spot)).length +
    (spot.x < spot.width / 2 || spot.x > screen.width - spot.width / 2 ? 5 : 0);

  const taken: Box[] = [];
  const placements = new Map<string, typeof UNLABELLED>();
  const byImportance = drawn.map((item) => ({ item, rank: rankOf(item) })).sort((a, b) => a.rank - b.rank);
  for (const { item, rank } of byImportance) {
    const label = item.data("label") as string;
    const isUrgent = rank < RANKS.indexOf("balance");
    if (!label || (isZoomedOut && !isUrgent && SMALL_PRINT.includes(item.data("group") as string))) continue;
    const [spot] = labelSpots(item, (ruler?.measureText(label).width ?? 0) + 4)
      .filter((candidate) => !taken.some((box) => overlap(box, candidate)))
      .filter((candidate) => (isUrgent && item.isNode()) || !symbols.some((box) => overlap(box, candidate)))
      .sort((a, b) => (item.isNode() ? hindrance(a) - hindrance(b) : 0));
    if (!spot) continue;
    taken.push(spot);
    const { x, y } = item.isNode() ? spot : boxOf(item);
    placements.set(item.id(), {
      labelSide: spot.side,
      labelX: (spot.x - x) / graph.zoom(),
      labelY: (spot.y - y) / graph.zoom(),
    });
  }
  graph.batch(() =>
    graph.elements().forEach((item) => {
      const placement = placements.get(item.id()) ?? UNLABELLED;
      if (Object.entries(placement).some(([key, value]) => item.data(key) !== value)) item.data(placement);
    }),
  );
}

function rankOf(item: Item): number {
  const lead = item.hasClass("chosen") ? 30 : item.hasClass("found") || item.data("broken") ? 20 : 0;
  const connections = item.isNode() ? item.degree(false) : 0;
  return RANKS.indexOf(item.data("group") as string) + 1 / (connections + 2) - lead;
}

function boxOf(item: Item): Box {
  if (item.isEdge()) return { ...item.renderedMidpoint(), width: 0, height: 0 };
  return { ...item.renderedPosition(), width: item.renderedWidth(), height: item.renderedHeight() };
}

function labelSpots(item: Item, width: number): (Box & { side: string })[] {
  const symbol = boxOf(item);
  const size = { width, height: LABEL_HEIGHT };
  if (item.isEdge()) {
    const [from, to] = [item.source().renderedPosition(), item.target().renderedPosition()];
    return SHIFTS_ALONG_EDGE.map((share) => ({
      x: symbol.x + share * (to.x - from.x),
      y: symbol.y + share * (to.y - from.y),
      ...size,
      side: "on",
    }));
  }
  return Object.entries(SIDES).map(([side, [across, down]]) => ({
    x: symbol.x + across * ((symbol.width + width) / 2 + LABEL_GAP),
    y: symbol.y + down * ((symbol.height + LABEL_HEIGHT) / 2 + LABEL_GAP),
    ...size,
    side,
  }));
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
}

function runsThrough(line: Segment, { x, y, width, height }: Box): boolean {
  const corner = (across: number, down: number) => ({ x: x + (across * width) / 2, y: y + (down * height) / 2 });
  return cross(line, [corner(-1, -1), corner(1, 1)]) || cross(line, [corner(-1, 1), corner(1, -1)]);
}
