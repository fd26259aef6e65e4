import { element } from "./dom";
import type { Topology } from "./topology";

const GROUPS = {
  balance: "Balance",
  storage: "Storage",
  commodity: "Commodity",
  unit: "Unit",
  port: "Port",
  link: "Link",
  missing: "Not defined",
};

export function symbol(group: string): HTMLElement {
  return element("span", { className: `symbol ${group}` });
}

/** Explains the symbols in use, and hides or shows each kind on a click. */
export class Legend {
  readonly root = element("div", { className: "legend", role: "group", ariaLabel: "Legend" });
  readonly hiddenGroups = new Set<string>();
  private readonly entries: Map<string, HTMLElement>;
  private readonly errorEntry = element("span", { className: "entry", hidden: true }, symbol("broken"), "Has errors");

  constructor(private readonly onToggle: () => void) {
    this.entries = new Map(Object.entries(GROUPS).map(([group, label]) => [group, this.entry(group, label)]));
    this.root.append(...this.entries.values(), this.errorEntry);
  }

  show({ nodes, edges, entities }: Topology): void {
    const present = new Set<string>([...nodes.map(({ shape }) => shape), ...edges.map(({ type }) => type)]);
    for (const [group, entry] of this.entries) entry.hidden = !present.has(group);
    this.errorEntry.hidden = !entities.some(({ errors }) => errors > 0);
  }

  private entry(group: string, label: string): HTMLElement {
    const properties = { className: "entry", title: "Hide or show these", ariaPressed: "true", hidden: true };
    const entry = element("button", properties, symbol(group), label);
    entry.onclick = () => {
      if (!this.hiddenGroups.delete(group)) this.hiddenGroups.add(group);
      entry.ariaPressed = String(!this.hiddenGroups.has(group));
      this.onToggle();
    };
    return entry;
  }
}
