import type { Entity } from "../src/network/protocol";
import { element } from "./dom";
import { entitiesMatching } from "./matching";

const MOST_LISTED = 10;

export interface SearchListener {
  entities(): Entity[];
  onFound(ids: string[]): void;
  onPick(id: string): void;
}

/** A box that finds entities by name. It is also the way into the network from the keyboard. */
export class Search {
  private readonly input = element("input", {
    type: "search",
    role: "combobox",
    placeholder: "Find by name",
    ariaLabel: "Find by name",
    spellcheck: false,
  });
  private readonly list = element("ul", { role: "listbox", id: "matches", hidden: true });
  readonly root = element("div", { className: "search" }, this.input, this.list);
  private listed: Entity[] = [];
  private active = 0;

  constructor(private readonly listener: SearchListener) {
    this.input.setAttribute("aria-controls", this.list.id);
    this.input.oninput = this.input.onfocus = () => this.find();
    this.input.onblur = () => (this.list.hidden = true);
    this.input.onkeydown = (event) => this.press(event);
    // Otherwise the box loses focus, and the list closes before the click lands.
    this.list.onmousedown = (event) => event.preventDefault();
  }

  private find(): void {
    const found = entitiesMatching(this.listener.entities(), this.input.value);
    this.listed = found.slice(0, MOST_LISTED);
    this.listener.onFound(found.map(({ id }) => id));
    const rows = this.listed.map(({ id, name, kind }, index) => {
      const properties = { role: "option", id: `match-${index}`, onclick: () => this.pick(id) };
      return element("li", properties, element("span", {}, name), element("span", { className: "muted" }, kind));
    });
    const unlisted = found.length - rows.length;
    const remark = found.length === 0 ? "No such name" : unlisted > 0 ? `and ${unlisted} more` : undefined;
    this.list.replaceChildren(...rows, ...(remark ? [element("li", { className: "muted" }, remark)] : []));
    this.list.hidden = this.input.value.trim() === "";
    this.activate(0);
  }

  private press(event: KeyboardEvent): void {
    const entity = this.listed[this.active];
    if (event.key === "Enter" && entity) this.pick(entity.id);
    else if (event.key === "ArrowDown") this.activate(Math.min(this.active + 1, this.listed.length - 1));
    else if (event.key === "ArrowUp") this.activate(Math.max(this.active - 1, 0));
    else return;
    event.preventDefault();
  }

  private activate(index: number): void {
    this.active = index;
    this.list.querySelectorAll("[role=option]").forEach((row, at) => (row.ariaSelected = String(at === index)));
    this.input.setAttribute("aria-activedescendant", `match-${index}`);
  }

  private pick(id: string): void {
    this.input.value = "";
    this.find();
    this.listener.onPick(id);
  }
}
