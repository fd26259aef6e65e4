import type { Entity } from "../src/network/protocol";
import { element } from "./dom";
import { familiesOf, type Family } from "./families";
import { megawatts } from "./numbers";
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

export function groupOf(entity: Entity): string {
  return "shape" in entity ? entity.shape : entity.type;
}

function symbol(group: string, colour = ""): HTMLElement {
  const drawn = element("span", { className: `symbol ${group}` });
  drawn.style.backgroundColor = colour;
  return drawn;
}

/** Gives entities their colours, explains the symbols in use, and hides or shows each kind on a click. */
export class Legend {
  readonly root = element("div", { className: "legend", role: "group", ariaLabel: "Legend" });
  families: Family[] = [];
  private readonly hidden = new Set<string>();
  private familyById = new Map<string, Family>();

  constructor(private readonly onToggle: () => void) {}

  show(topology: Topology): void {
    const { entities } = topology;
    this.families = familiesOf(topology);
    this.familyById = new Map(this.families.flatMap((family) => family.members.map(({ id }) => [id, family])));
    const present = new Set(entities.map(groupOf));
    const remark = (group: string, label: string, applies: (entity: Entity) => boolean) =>
      entities.some(applies) ? element("span", { className: "entry" }, symbol(group), label) : "";
    this.root.replaceChildren(
      element(
        "div",
        {},
        ...Object.entries(GROUPS)
          .filter(([group]) => present.has(group))
          .map(([group, label]) => this.entry(group, label, symbol(group), "Hide or show these")),
        remark("unbuilt", "None exists", ({ total_capacity }) => total_capacity === 0),
        remark("short", "Short of supply", (entity) => "short" in entity && entity.short),
        remark("limiting", "Limiting link", (entity) => "limiting" in entity && entity.limiting),
        remark("broken", "Has errors", ({ errors }) => errors > 0),
      ),
      element(
        "div",
        {},
        ...this.families.map(({ name, colour, capacity }) =>
          this.entry(familyKey(name), name, symbol("unit", colour), `${megawatts(capacity)}. Hide or show these`),
        ),
      ),
    );
  }

  colourOf({ id }: Entity): string {
    return this.familyById.get(id)?.colour ?? "";
  }

  symbolOf(entity: Entity): HTMLElement {
    return symbol(groupOf(entity), this.colourOf(entity));
  }

  hides(entity: Entity): boolean {
    const family = this.familyById.get(entity.id);
    return this.hidden.has(groupOf(entity)) || (!!family && this.hidden.has(familyKey(family.name)));
  }

  private entry(key: string, label: string, drawn: HTMLElement, title: string): HTMLElement {
    const properties = { className: "entry", title, ariaPressed: String(!this.hidden.has(key)) };
    const entry = element("button", properties, drawn, element("span", {}, label));
    entry.onclick = () => {
      if (!this.hidden.delete(key)) this.hidden.add(key);
      entry.ariaPressed = String(!this.hidden.has(key));
      this.onToggle();
    };
    return entry;
  }
}

function familyKey(name: string): string {
  return `family ${name}`;
}
