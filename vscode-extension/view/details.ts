import type { Entity, Finding, NetworkEdge } from "../src/network/protocol";
import { counted } from "../src/wording";
import { element, link } from "./dom";
import { groupOf, type Legend } from "./legend";
import { megawatts } from "./numbers";
import { Pane } from "./pane";
import { Plot } from "./plot";
import type { Topology } from "./topology";

const HINT =
  "Click anything to go to its text and plot its series. Double-click to focus on its neighbourhood. " +
  "Scroll to zoom, and drag to move the picture or a node.";
const TALLIES = [["balance"], ["storage"], ["commodity", "commodities"], ["unit"], ["link"]] as const;

export interface DetailsListener {
  onPick(id: string): void;
  onFinding(finding: Finding): void;
}

/** The pane under the network: the selected entity, or else the whole system in brief. */
export class Details {
  readonly plot = new Plot();
  private readonly text = element("div", { className: "facts" });
  private readonly findings = element("ul", { className: "findings", ariaLabel: "Findings" });
  private readonly pane = new Pane(this.text, this.plot.root);
  readonly root = this.pane.root;
  private shownId: string | undefined;

  constructor(
    private readonly legend: Legend,
    private readonly listener: DetailsListener,
  ) {}

  showEntity(entity: Entity, topology: Topology): void {
    this.turnTo(entity.id);
    const facts = entity.facts.flatMap(({ label, value }) => [element("dt", {}, label), element("dd", {}, value)]);
    this.text.replaceChildren(
      element(
        "header",
        {},
        this.legend.symbolOf(entity),
        element("h2", {}, entity.name),
        element("span", { className: "muted kind" }, entity.kind),
        element("span", { className: "capacity" }, capacityInFull(entity)),
        ...problemCounts(entity),
      ),
      this.findings,
      entity.description ? element("p", {}, entity.description) : "",
      element("div", { className: "columns" }, this.connections(entity, topology), element("dl", {}, ...facts)),
    );
  }

  showFindings(findings: Finding[]): void {
    this.findings.replaceChildren(
      ...findings.map((finding) =>
        element(
          "li",
          {},
          element(
            "span",
            { className: finding.severity },
            `${finding.severity}, line ${finding.range.start.line + 1} `,
          ),
          link(finding.message, () => this.listener.onFinding(finding)),
        ),
      ),
    );
  }

  showSummary({ entities }: Topology): void {
    this.turnTo(undefined);
    const counts = TALLIES.flatMap(([group, plural]) => {
      const count = entities.filter((entity) => groupOf(entity) === group).length;
      return count > 0 ? [counted(count, group, plural)] : [];
    });
    const faulty = entities.filter(({ errors, warnings }) => errors + warnings > 0);
    const rows = faulty
      .sort((a, b) => Math.sign(b.errors) - Math.sign(a.errors))
      .map((entity) => element("li", {}, this.linkTo(entity), ...problemCounts(entity)));
    this.text.replaceChildren(
      element("header", {}, element("h2", {}, counts.join(", ") || "No nodes or units yet")),
      element("p", { className: "muted" }, HINT),
      element("ul", { className: "faulty" }, ...rows),
      this.capacities(),
    );
  }

  private capacities(): HTMLElement {
    const families = this.legend.families.filter(({ capacity }) => capacity > 0);
    const largest = Math.max(...families.map(({ capacity }) => capacity));
    const rows = families.map(({ name, colour, capacity }) => {
      const bar = element("span");
      Object.assign(bar.style, { width: `${(100 * capacity) / largest}%`, backgroundColor: colour });
      const cells = [name, bar, megawatts(capacity)].map((content) => element("span", {}, content));
      return element("li", {}, ...cells);
    });
    return element("ul", { className: "capacities", ariaLabel: "Existing capacity" }, ...rows);
  }

  /** An edit redraws the same entity, whose findings stay until the new ones come. */
  private turnTo(id: string | undefined): void {
    if (id === this.shownId) return;
    this.shownId = id;
    this.findings.replaceChildren();
    this.pane.scrollToTop();
  }

  private connections(entity: Entity, topology: Topology): HTMLElement {
    const row = (way: string, otherId: string, edge?: NetworkEdge) => {
      const other = topology.entity(otherId);
      const toEdge = edge && link(edge.capacityText || edge.type, () => this.listener.onPick(edge.id));
      if (toEdge) toEdge.title = edge.name;
      const heading = element("span", { className: "muted" }, way);
      return other ? element("li", {}, heading, this.linkTo(other), toEdge ?? "") : "";
    };
    let rows;
    if ("source" in entity) {
      const [first, second] = entity.type === "link" ? (["Joins", "and"] as const) : (["From", "To"] as const);
      rows = [row(first, entity.source), row(second, entity.target)];
    } else {
      const edges = [...topology.edgesAt(entity.id)].sort((a, b) => (b.total_capacity ?? 0) - (a.total_capacity ?? 0));
      const [ports, links] = [edges.filter(({ type }) => type === "port"), edges.filter(({ type }) => type === "link")];
      rows = [
        ...ports.filter(({ target }) => target === entity.id).map((port) => row("From", port.source, port)),
        ...ports.filter(({ target }) => target !== entity.id).map((port) => row("To", port.target, port)),
        ...links.map((edge) => row("Link", edge.source === entity.id ? edge.target : edge.source, edge)),
      ];
    }
    return element("ul", { className: "connections", ariaLabel: "Connections" }, ...rows);
  }

  private linkTo(entity: Entity): HTMLElement {
    const name = link(entity.name, () => this.listener.onPick(entity.id));
    return element("span", { className: "named" }, this.legend.symbolOf(entity), name);
  }
}

function capacityInFull(entity: Entity): string {
  const total = entity.total_capacity === null ? "" : megawatts(entity.total_capacity);
  const factors = "capacityText" in entity ? entity.capacityText : "";
  const relation = factors.includes("–") ? ", up to " : " = ";
  return [...new Set([factors, total])].filter(Boolean).join(relation);
}

function problemCounts({ errors, warnings }: Entity): HTMLElement[] {
  return Object.entries({ error: errors, warning: warnings })
    .filter(([, count]) => count > 0)
    .map(([severity, count]) => element("span", { className: severity }, counted(count, severity)));
}
