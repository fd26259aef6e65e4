import type { Entity } from "../src/protocol";
import { counted } from "../src/wording";
import { element, link } from "./dom";
import { symbol } from "./legend";
import { Plot } from "./plot";
import type { Topology } from "./topology";

const MOST_LINKS = 40;

/** The pane under the network: the selected entity, or else the whole system in brief. */
export class Details {
  readonly plot = new Plot();
  private readonly text = element("div", { className: "facts" });
  readonly root = element("section", { className: "details", ariaLabel: "Details" }, this.text, this.plot.root);

  constructor(private readonly onPick: (id: string) => void) {}

  showEntity(entity: Entity, topology: Topology): void {
    const facts = entity.facts.flatMap(({ label, value }) => [element("dt", {}, label), element("dd", {}, value)]);
    this.text.replaceChildren(
      element(
        "header",
        {},
        symbol("shape" in entity ? entity.shape : entity.type),
        element("h2", {}, entity.name),
        element("span", { className: "muted kind" }, entity.kind),
        entity.errors > 0 ? element("span", { className: "error" }, counted(entity.errors, "error")) : "",
      ),
      entity.description ? element("p", {}, entity.description) : "",
      element("dl", {}, ...facts),
      this.links("Connected to", topology.neighbours(entity.id)),
      this.links(
        "Series on",
        topology.edgesAt(entity.id).filter(({ series }) => series.length > 0),
      ),
    );
  }

  showSummary(topology: Topology): void {
    const { nodes, edges, entities } = topology;
    const groups: string[] = [...nodes.map(({ shape }) => shape), ...edges.map(({ type }) => type)];
    const tally = (group: string, plural?: string) => {
      const count = groups.filter((other) => other === group).length;
      return count > 0 ? [counted(count, group, plural)] : [];
    };
    const counts = [
      tally("balance"),
      tally("storage"),
      tally("commodity", "commodities"),
      tally("unit"),
      tally("link"),
    ];
    const hint =
      "Click anything to go to its text and plot its series. Double-click to focus on its neighbourhood. " +
      "Scroll to zoom, and drag to move the picture or a node.";
    this.text.replaceChildren(
      element("header", {}, element("h2", {}, counts.flat().join(", ") || "No nodes or units yet")),
      element("p", { className: "muted" }, hint),
      this.links(
        "Errors in",
        entities.filter(({ errors }) => errors > 0),
      ),
    );
  }

  private links(heading: string, entities: Entity[]): HTMLElement | string {
    if (entities.length === 0) return "";
    return element(
      "p",
      { className: "links" },
      element("span", { className: "muted" }, heading),
      ...entities.slice(0, MOST_LINKS).map(({ id, name }) => link(name, () => this.onPick(id))),
      entities.length > MOST_LINKS ? `and ${entities.length - MOST_LINKS} more` : "",
    );
  }
}
