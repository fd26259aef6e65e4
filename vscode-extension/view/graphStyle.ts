import type cytoscape from "cytoscape";
import type { Shape } from "../src/network/protocol";
import { themeValue } from "./theme";

export const LABEL_SIZE = 12;
export const LABEL_GAP = 3;

/** Sizes on screen. The legend in styles/legend.css draws the same shapes. */
const NODE_LOOKS: Record<Shape, { shape: cytoscape.Css.NodeShape; size: number }> = {
  balance: { shape: "ellipse", size: 30 },
  storage: { shape: "hexagon", size: 29 },
  commodity: { shape: "diamond", size: 32 },
  unit: { shape: "round-rectangle", size: 13 },
  missing: { shape: "ellipse", size: 22 },
};

/** What the largest unit adds to the size of the smallest. */
const UNIT_GROWTH = 17;
const ARROW_LENGTH = 10;
/** Further out, small print would bury the grid. */
export const SMALL_PRINT_ZOOM = 0.4;
/** Further out, so would arrowheads and small plants. */
const OVERVIEW_ZOOM = 0.15;

/** Zooming out shrinks the symbols only so far, and zooming in makes room between them instead of enlarging them. */
function symbolScale(zoom: number): number {
  return Math.max(0.12, Math.min(1, zoom ** 0.7));
}

export function arrowLength(zoom: number): number {
  return ARROW_LENGTH * symbolScale(zoom);
}

/** Cytoscape sizes an arrowhead from the width of its line, in the layout's units and not in proportion. */
function arrowScale(length: number, lineWidth: number): number {
  return length / (0.3 * Math.max((13.37 * lineWidth) ** 0.9, 29));
}

export function graphStyle(zoom: number): cytoscape.StylesheetJson {
  const pixel = 1 / zoom;
  const symbol = symbolScale(zoom) * pixel;
  const [text, background, error] = [themeValue("text"), themeValue("background"), themeValue("error")];
  const [unitColour, short] = [themeValue("unit"), themeValue("short")];
  const colour = (node: cytoscape.NodeSingular) => (node.data("colour") as string) || unitColour;
  const isOverview = zoom < OVERVIEW_ZOOM;
  const [smallestUnit, growth] = isOverview ? [6, 3 * UNIT_GROWTH] : [NODE_LOOKS.unit.size, UNIT_GROWTH];
  const unitSize = (unit: cytoscape.NodeSingular) => (smallestUnit + growth * (unit.data("weight") as number)) * symbol;
  const portWidth = Math.max((isOverview ? 0.3 : 0.8) * pixel, 1.5 * symbol);
  const halo = (color: string, opacity: number, padding: number) => ({
    "underlay-color": color,
    "underlay-opacity": opacity,
    "underlay-padding": padding * pixel,
  });
  return [
    {
      selector: "node, edge",
      style: {
        color: text,
        "font-family": themeValue("font"),
        "font-size": LABEL_SIZE * pixel,
        "text-outline-color": background,
        "text-outline-width": 2 * pixel,
        "overlay-opacity": 0,
      },
    },
    {
      selector: "[?labelled]",
      style: {
        label: "data(label)",
        "z-index": 1,
        "text-margin-x": (item: cytoscape.NodeSingular) => item.data("labelX") as number,
        "text-margin-y": (item: cytoscape.NodeSingular) => item.data("labelY") as number,
      },
    },
    {
      selector: "node",
      style: {
        "text-valign": "center",
        "border-color": background,
        "border-width": 1.5 * symbol,
        "underlay-shape": "ellipse",
        "text-events": "yes",
      },
    },
    ...Object.entries(NODE_LOOKS).map(([name, { shape, size }]) => ({
      selector: `node[group = "${name}"]`,
      style: { shape, width: size * symbol, height: size * symbol, "background-color": themeValue(name) },
    })),
    { selector: 'node[group = "unit"]', style: { width: unitSize, height: unitSize } },
    { selector: "node[?colour]", style: { "background-color": colour } },
    {
      selector: "node[?unbuilt]",
      style: { "background-color": background, "border-color": colour, "border-width": 2 * symbol },
    },
    {
      selector: "edge",
      style: {
        "curve-style": "bezier",
        "control-point-step-size": 36 * symbol,
        width: portWidth,
        "line-color": themeValue("port"),
        "target-arrow-color": themeValue("port"),
        "font-size": (LABEL_SIZE - 1) * pixel,
        "text-background-color": background,
        "text-background-opacity": 1,
        "text-background-padding": `${pixel}px`,
      },
    },
    {
      selector: 'edge[group = "port"]',
      style: {
        "target-arrow-shape": isOverview ? "none" : "triangle",
        "arrow-scale": arrowScale(ARROW_LENGTH * symbol, portWidth),
        color: themeValue("muted"),
      },
    },
    {
      selector: 'edge[group = "link"]',
      style: {
        "line-color": themeValue("link"),
        width: (edge: cytoscape.EdgeSingular) =>
          (1.5 + 4.5 * (edge.data("weight") as number)) * Math.max(symbol, 0.4 * pixel),
      },
    },
    { selector: "edge[?unbuilt]", style: { "line-style": "dashed", "line-dash-pattern": [2 * pixel, 3 * pixel] } },
    { selector: "edge[?faint]", style: { opacity: 0.12 } },
    { selector: "edge.near, edge.chosen", style: { opacity: 1 } },
    { selector: "edge.near", style: { "line-color": text, "target-arrow-color": text } },
    { selector: 'edge.near[group = "link"]', style: { "line-color": themeValue("balance") } },
    {
      selector: 'node[group = "missing"]',
      style: { "border-style": "dashed", "border-width": 2 * symbol, "border-color": themeValue("port") },
    },
    {
      selector: "node[?short]",
      style: { "border-color": short, "border-width": Math.max(4 * symbol, 2 * pixel), color: short },
    },
    {
      selector: "edge[?limiting]",
      style: { "line-color": short, color: short, "z-index": 1, ...halo(short, 0.25, 4) },
    },
    { selector: "node[?broken]", style: { "border-color": error, "border-width": 3 * symbol, color: error } },

    {
      selector: "edge[?broken]",
      style: {
        "line-color": error,
        "target-arrow-color": error,
        "line-style": "dashed",
        "line-dash-pattern": [6 * pixel, 3 * pixel],
        color: error,
        opacity: 1,
      },
    },
    { selector: ".found", style: halo(themeValue("found"), 0.6, 6) },
    { selector: ".chosen", style: { ...halo(themeValue("selection"), 0.4, 7), "font-weight": "bold", "z-index": 2 } },
    { selector: ".hidden", style: { display: "none" } },
  ];
}
