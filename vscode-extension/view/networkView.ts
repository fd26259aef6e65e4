import type { LayoutKind } from "../src/network/arrangement";
import type { FromView, ToView } from "../src/network/messages";
import type { Entity } from "../src/network/protocol";
import { Details } from "./details";
import { button, element } from "./dom";
import { Graph } from "./graph";
import type { Layout } from "./layout/layout";
import { canMap } from "./layout/map";
import { Legend } from "./legend";
import { Scene } from "./scene";
import { Search } from "./search";
import { Topology } from "./topology";

const ZOOM_STEP = 1.5;

/** Puts the parts of the view together and passes the selection between them. */
export class NetworkView {
  private readonly scene = new Scene();
  private readonly legend = new Legend(() => this.draw());
  private readonly details = new Details(this.legend, {
    onPick: (id) => this.goTo(id),
    onFinding: ({ range }) => this.send({ type: "revealFinding", range }),
  });
  private readonly notice = element("p", { className: "notice", role: "status" }, "Reading the dataset…");
  private readonly layoutButtons = {
    map: button("Map", "Place nodes by latitude and longitude", () => this.chooseLayout("map")),
    diagram: button("Diagram", "Arrange nodes by their connections", () => this.chooseLayout("diagram")),
  };
  private readonly focusButton = button("Focus", "Show only the selection's neighbourhood", () =>
    this.focus(this.scene.focusId ? undefined : this.selectedId),
  );
  private readonly graph: Graph;
  private layout: Layout | undefined;
  private selectedId: string | undefined;
  private plottedId: string | undefined;
  private keptArrangement = JSON.stringify(this.scene.arrangement());

  constructor(
    parent: HTMLElement,
    private readonly send: (message: FromView) => void,
  ) {
    const stage = element("main", {}, this.notice);
    parent.append(this.toolbar(), stage, this.legend.root, this.details.root);
    this.graph = new Graph(stage, {
      onPick: (id) => this.pick(id),
      onFocus: (id) => this.focus(id),
      onDrag: (id, position) => {
        this.layout?.drag(id, position);
        this.keepArrangement();
      },
    });
  }

  receive(message: ToView): void {
    if (message.type === "arrangement") {
      this.scene.restore(message.arrangement);
    } else if (message.type === "network") {
      this.notice.hidden = true;
      this.scene.update(new Topology(message.network));
      this.legend.show(this.scene.whole);
      this.draw();
      this.select(this.selectedId);
    } else if (message.type === "notice") {
      this.notice.textContent = message.text;
      this.notice.hidden = false;
    } else if (message.type === "cursor") {
      if (message.id === this.selectedId) return;
      this.select(message.id);
      this.bringIntoView(message.id, false);
    } else if (message.type === "series") {
      if (message.id !== this.plottedId) return;
      this.details.plot.show(this.selectedId ? message.data : message.data && { ...message.data, series: [] });
    } else if (message.id === this.selectedId) {
      this.details.showFindings(message.findings);
    }
  }

  private toolbar(): HTMLElement {
    const search = new Search({
      entities: () => this.scene.whole.entities,
      onFound: (ids) => this.graph.markFound(ids),
      onPick: (id) => this.goTo(id),
    });
    const zoomButtons = [
      button("−", "Zoom out", () => this.graph.zoomBy(1 / ZOOM_STEP)),
      button("+", "Zoom in", () => this.graph.zoomBy(ZOOM_STEP)),
      button("Fit", "Show everything", () => this.graph.fit()),
    ];
    const group = (...buttons: HTMLElement[]) => element("span", { className: "choices" }, ...buttons);
    return element(
      "div",
      { className: "toolbar" },
      search.root,
      group(...Object.values(this.layoutButtons)),
      group(this.focusButton),
      group(...zoomButtons),
    );
  }

  private draw(): void {
    const { topology, layout } = this.scene.arrange();
    this.graph.draw(topology, layout.positions, this.legend);
    this.graph.markChosen(this.selectedId);
    if (layout !== this.layout) this.graph.fit();
    this.layout = layout;
    this.updateButtons();
    this.keepArrangement();
  }

  private keepArrangement(): void {
    const arrangement = this.scene.arrangement();
    const written = JSON.stringify(arrangement);
    if (written !== this.keptArrangement) this.send({ type: "keep", arrangement });
    this.keptArrangement = written;
  }

  private updateButtons(): void {
    const { kind, focusId, whole } = this.scene;
    for (const [name, choice] of Object.entries(this.layoutButtons))
      choice.ariaPressed = String(name === kind && !focusId);
    this.layoutButtons.map.disabled = !canMap(whole);
    this.focusButton.ariaPressed = String(!!focusId);
    this.focusButton.disabled = !focusId && !this.selectedId;
  }

  private select(id: string | undefined): void {
    const entity = id === undefined ? undefined : this.scene.whole.entity(id);
    this.selectedId = entity?.id;
    this.graph.markChosen(entity?.id);
    this.updateButtons();
    if (entity) this.details.showEntity(entity, this.scene.whole);
    else this.details.showSummary(this.scene.whole);
    if (entity) this.send({ type: "wantFindings", id: entity.id });
    this.plottedId = entity ? (hasPlot(entity) ? entity.id : undefined) : this.firstShortfall();
    if (this.plottedId) this.send({ type: "wantSeries", id: this.plottedId });
    else this.details.plot.show(null);
  }

  /** Plotted while nothing is selected. A node that nothing reaches at all has no plot, so a link is preferred. */
  private firstShortfall(): string | undefined {
    const { nodes, edges } = this.scene.whole;
    return (edges.find(({ limiting }) => limiting) ?? nodes.find(({ short }) => short))?.id;
  }

  private pick(id: string | undefined): void {
    this.select(id);
    if (id) this.send({ type: "reveal", id });
  }

  private goTo(id: string): void {
    this.pick(id);
    this.bringIntoView(id, true);
  }

  private bringIntoView(id: string, closeUp: boolean): void {
    const { focusId, whole } = this.scene;
    if (focusId && !whole.around(focusId).entity(id)) this.focus(id);
    else this.graph.bringIntoView(id, closeUp);
  }

  private chooseLayout(kind: LayoutKind): void {
    this.scene.choose(kind);
    this.draw();
  }

  private focus(id: string | undefined): void {
    this.scene.focus(id);
    this.draw();
  }
}

function hasPlot(entity: Entity): boolean {
  return entity.series.length > 0 || ("short" in entity ? entity.short : entity.limiting);
}
