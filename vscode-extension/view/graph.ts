import cytoscape from "cytoscape";
import type { Entity } from "../src/network/protocol";
import { element } from "./dom";
import { graphStyle, SMALL_PRINT_ZOOM } from "./graphStyle";
import { chooseLabels } from "./labels";
import { centroid, extent, type Point, type Positions } from "./layout/geometry";
import { groupOf, type Legend } from "./legend";
import { onThemeChange } from "./theme";
import type { Topology } from "./topology";

const MARGIN = { x: 56, y: 38 };
const LARGEST_FITTED_ZOOM = 1.4;
const READABLE_ZOOM = 0.9;
const LONGEST_LABEL = 32;
const SETTLE_MS = 60;

export interface GraphListener {
  onPick(id: string | undefined): void;
  onFocus(id: string): void;
  onDrag(id: string, position: Point): void;
}

/** The drawing of the network. */
export class Graph {
  readonly root = element("div", { className: "graph", role: "img", ariaLabel: "Network diagram" });
  private readonly cy: cytoscape.Core;
  private styledZoom = 0;
  private settleTimer: number | undefined;
  private userMovedCamera = false;

  constructor(parent: HTMLElement, listener: GraphListener) {
    parent.append(this.root);
    this.cy = cytoscape({
      container: this.root,
      minZoom: 0.02,
      maxZoom: 6,
      autounselectify: true,
      boxSelectionEnabled: false,
    });
    const on = (events: string, selector: string, handle: (item: cytoscape.NodeSingular) => void) =>
      this.cy.on(events, selector, (event) => handle(event.target as cytoscape.NodeSingular));
    on("tap", "node, edge", (item) => listener.onPick(item.id()));
    on("dbltap", "node, edge", (item) => listener.onFocus(item.id()));
    on("dragfree", "node", (node) => listener.onDrag(node.id(), { ...node.position() }));
    on("mouseover", "node, edge", (item) => this.point(item));
    on("mouseout", "node, edge", () => this.point(undefined));
    this.cy.on("tap", (event) => {
      if (event.target === this.cy) listener.onPick(undefined);
    });
    this.cy.on("dragpan scrollzoom pinchzoom", () => (this.userMovedCamera = true));
    this.cy.on("viewport dragfree", () => this.settleSoon());
    new ResizeObserver(() => {
      this.cy.resize();
      if (!this.userMovedCamera) this.fit();
    }).observe(this.root);
    onThemeChange(() => this.restyle());
    this.restyle();
  }

  /** Changes only what differs, so the camera and a drag in progress are left alone. */
  draw(topology: Topology, positions: Positions, legend: Legend): void {
    const largest = new Map<string, number>();
    for (const entity of topology.entities)
      largest.set(groupOf(entity), Math.max(largest.get(groupOf(entity)) ?? 0, entity.total_capacity ?? 0));
    const put = (entity: Entity, own: object) =>
      this.put({
        id: entity.id,
        name: entity.name,
        group: groupOf(entity),
        broken: entity.errors > 0,
        unbuilt: entity.total_capacity === 0,
        weight: Math.sqrt(Math.max(0, entity.total_capacity ?? 0) / (largest.get(groupOf(entity)) || 1)),
        ...own,
      }).toggleClass("hidden", legend.hides(entity));
    this.cy.batch(() => {
      this.cy.remove(this.cy.elements().filter((item) => isOutdated(item, topology)));
      for (const node of topology.nodes) {
        const drawn = put(node, { label: shortened(node.name), colour: legend.colourOf(node), short: node.short });
        if (!drawn.grabbed()) drawn.position({ x: 0, y: 0, ...positions.get(node.id) });
      }
      for (const edge of topology.edges) {
        const { source, target, capacityText, limiting } = edge;
        const minor = topology.isLarge && edge.type === "port";
        put(edge, { source, target, minor, limiting, label: capacityText, faint: topology.touchesHub(edge) });
      }
    });
    this.settleSoon();
  }

  markChosen(id: string | undefined): void {
    this.mark("chosen", id ? [id] : []);
    this.mark(
      "near",
      this.cy
        .nodes(".chosen")
        .connectedEdges()
        .map((edge) => edge.id()),
    );
  }

  markFound(ids: string[]): void {
    this.mark("found", ids);
  }

  fit(): void {
    const points = this.cy.nodes(":visible").map((node) => node.position());
    if (points.length === 0 || this.cy.width() === 0) return;
    const { width, height } = extent(points);
    const room = (size: number, margin: number) => Math.max(size - 2 * margin, size / 2);
    const zoom = Math.min(room(this.cy.width(), MARGIN.x) / width, room(this.cy.height(), MARGIN.y) / height);
    const corner = { x: Math.min(...points.map(({ x }) => x)), y: Math.min(...points.map(({ y }) => y)) };
    this.lookAt({ x: corner.x + width / 2, y: corner.y + height / 2 }, Math.min(zoom, LARGEST_FITTED_ZOOM));
    this.userMovedCamera = false;
  }

  zoomBy(factor: number): void {
    const { x1, y1, w, h } = this.cy.extent();
    this.lookAt({ x: x1 + w / 2, y: y1 + h / 2 }, this.cy.zoom() * factor);
  }

  /** Moves the camera only if the entity is off screen, or too small to read when `closeUp` is asked for. */
  bringIntoView(id: string, closeUp: boolean): void {
    const item = this.cy.getElementById(id);
    if (item.empty()) return;
    const target = centroid(
      item
        .union(item.connectedNodes())
        .nodes()
        .map((node) => node.position()),
    );
    const { x1, x2, y1, y2 } = this.cy.extent();
    const isInView = target.x > x1 && target.x < x2 && target.y > y1 && target.y < y2;
    if (closeUp && this.cy.zoom() < SMALL_PRINT_ZOOM) this.lookAt(target, READABLE_ZOOM);
    else if (!isInView) this.lookAt(target, this.cy.zoom());
  }

  private lookAt(target: Point, zoom: number): void {
    this.cy.zoom(zoom);
    const actual = this.cy.zoom();
    this.cy.pan({ x: this.cy.width() / 2 - target.x * actual, y: this.cy.height() / 2 - target.y * actual });
    this.userMovedCamera = true;
    this.settle();
  }

  private put(data: { id: string } & Record<string, unknown>): cytoscape.NodeSingular {
    const existing = this.cy.getElementById(data.id);
    if (existing.empty()) return this.cy.add({ data });
    for (const [key, value] of Object.entries(data)) if (existing.data(key) !== value) existing.data(key, value);
    return existing;
  }

  private mark(className: string, ids: string[]): void {
    this.cy.batch(() => {
      this.cy.elements(`.${className}`).removeClass(className);
      for (const id of ids) this.cy.getElementById(id).addClass(className);
    });
    this.settleSoon();
  }

  private point(item: cytoscape.SingularElementArgument | undefined): void {
    this.root.title = item ? (item.data("name") as string) : "";
    this.root.classList.toggle("pointing", item !== undefined);
  }

  // While the wheel turns, the picture is only scaled; sizes and labels catch up in the pause.
  private settleSoon(): void {
    clearTimeout(this.settleTimer);
    this.settleTimer = window.setTimeout(() => this.settle(), SETTLE_MS);
  }

  private settle(): void {
    clearTimeout(this.settleTimer);
    if (this.cy.zoom() !== this.styledZoom) this.restyle();
    chooseLabels(this.cy);
  }

  private restyle(): void {
    this.styledZoom = this.cy.zoom();
    this.cy.style(graphStyle(this.styledZoom));
  }
}

function isOutdated(item: cytoscape.SingularElementArgument, topology: Topology): boolean {
  const entity = topology.entity(item.id());
  if (!entity) return true;
  return "source" in entity && (entity.source !== item.data("source") || entity.target !== item.data("target"));
}

function shortened(name: string): string {
  const characters = Array.from(name);
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : name;
}
