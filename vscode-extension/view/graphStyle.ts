import type cytoscape from "cytoscape";
import type { Shape } from "../src/protocol";
import { themeValue } from "./theme";

export const LABEL_SIZE = 12;
export const LABEL_GAP = 3;

/** Sizes on screen. The legend in styles/legend.css draws the same shapes. */
const NODE_LOOKS: Record<Shape, { shape: cytoscape.Css.NodeShape; size: number }> = {
  balance: { shape: "ellipse", size: 30 },
  storage: { shape: "hexagon", size: 29 },
  commodity: { shape: "diamond", size: 32 },
  unit: { shape: "round-rectangle", size: 20 },
  missing: { shape: "ellipse", size: 22 },
};

/** Zooming out shrinks the symbols only so far, and zooming in makes room between them instead of enlarging them. */
function symbolScale(zoom: number): number {
  return Math.max(0.25, Math.min(1, zoom ** 0.7));
}

export function graphStyle(zoom: number): cytoscape.StylesheetJson {
  const pixel = 1 / zoom;
  const gap = LABEL_GAP * pixel;
  const symbol = symbolScale(zoom) * pixel;
  const [text, background, error] = [themeValue("text"), themeValue("background"), themeValue("error")];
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
    { selector: "[?labelSide]", style: { label: "data(label)", "z-index": 1 } },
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
    {
      selector: '[labelSide = "on"]',
      style: {
        "text-margin-x": (edge: cytoscape.EdgeSingular) => edge.data("labelX") as number,
        "text-margin-y": (edge: cytoscape.EdgeSingular) => edge.data("labelY") as number,
      },
    },
    { selector: '[labelSide = "below"]', style: { "text-valign": "bottom", "text-margin-y": gap } },
    { selector: '[labelSide = "above"]', style: { "text-valign": "top", "text-margin-y": -gap } },
    { selector: '[labelSide = "right"]', style: { "text-halign": "right", "text-margin-x": gap } },
    { selector: '[labelSide = "left"]', style: { "text-halign": "left", "text-margin-x": -gap } },
    ...Object.entries(NODE_LOOKS).map(([name, { shape, size }]) => ({
      selector: `node[group = "${name}"]`,
      style: { shape, width: size * symbol, height: size * symbol, "background-color": themeValue(name) },
    })),
    {
      selector: "edge",
      style: {
        "curve-style": "bezier",
        "control-point-step-size": 36 * symbol,
        width: Math.max(0.8 * pixel, 1.5 * symbol),
        "line-color": themeValue("port"),
        "target-arrow-color": themeValue("port"),
        "font-size": (LABEL_SIZE - 1) * pixel,
        "text-background-color": background,
        "text-background-opacity": 1,
        "text-background-padding": `${pixel}px`,
      },
    },
    { selector: 'edge[group = "port"]', style: { "target-arrow-shape": "triangle", "arrow-scale": 1.1 * symbol } },
    {
      selector: 'edge[group = "link"]',
      style: {
        "line-color": themeValue("link"),
        width: (edge: cytoscape.EdgeSingular) => (2 + 3 * (edge.data("weight") as number)) * symbol,
      },
    },
    { selector: "edge[?faint]", style: { opacity: 0.12 } },
    { selector: "edge.near, edge.chosen", style: { opacity: 1 } },
    { selector: "edge.near", style: { "line-color": text, "target-arrow-color": text } },
    { selector: 'edge.near[group = "link"]', style: { "line-color": themeValue("balance") } },
    {
      selector: 'node[group = "missing"]',
      style: { "border-style": "dashed", "border-width": 2 * symbol, "border-color": themeValue("port") },
    },
    { selector: "node[?broken]", style: { "border-color": error, "border-width": 3 * symbol, color: error } },

    {
      selector: "edge[?broken]",
      style: { "line-color": error, "target-arrow-color": error, "line-style": "dashed", color: error, opacity: 1 },
    },
    { selector: ".found", style: halo(themeValue("found"), 0.6, 6) },
    { selector: ".chosen", style: { ...halo(themeValue("selection"), 0.4, 7), "font-weight": "bold", "z-index": 2 } },
    { selector: ".hidden", style: { display: "none" } },
  ];
}
