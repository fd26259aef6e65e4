import type { Arrangement, LayoutKind } from "../src/network/arrangement";
import { Layout } from "./layout/layout";
import { canMap, suitsMap } from "./layout/map";
import { Topology } from "./topology";

/** What is shown and where: the whole network in one of its layouts, or one neighbourhood. */
export class Scene {
  whole = new Topology({ nodes: [], edges: [] });
  kind: LayoutKind = "diagram";
  focusId: string | undefined;
  private kindIsChosen = false;
  private readonly layouts = new Map<LayoutKind | "focus", Layout>();

  /** Before the first network. */
  restore({ kind, layouts }: Arrangement): void {
    for (const [name, saved] of Object.entries(layouts))
      this.layouts.set(name as LayoutKind, new Layout(saved, this.whole));
    this.kind = kind ?? this.kind;
    this.kindIsChosen = !!kind;
  }

  arrangement(): Arrangement {
    const [map, diagram] = [this.layouts.get("map")?.saved(), this.layouts.get("diagram")?.saved()];
    const kind = this.kindIsChosen || map || diagram ? this.kind : undefined;
    return { kind, layouts: { ...(map && { map }), ...(diagram && { diagram }) } };
  }

  /** Takes an edited network. Unless it is mostly a new one, the kind of layout stays too. */
  update(next: Topology): void {
    const isNewNetwork = !this.layouts.get(this.kind)?.canFollow(next);
    this.whole = next;
    if (this.focusId && !next.entity(this.focusId)) this.focus(undefined);
    if (!isNewNetwork) return;
    for (const [key, layout] of this.layouts) if (!layout.canFollow(next)) this.layouts.delete(key);
    if (!this.kindIsChosen || !canMap(next)) this.kind = suitsMap(next) ? "map" : "diagram";
  }

  choose(kind: LayoutKind): void {
    // Choosing the layout in use again starts it afresh.
    if ((kind === this.kind && !this.focusId) || !this.layouts.get(kind)?.canFollow(this.whole))
      this.layouts.delete(kind);
    this.kind = kind;
    this.kindIsChosen = true;
    this.focus(undefined);
  }

  focus(id: string | undefined): void {
    this.focusId = id;
    this.layouts.delete("focus");
  }

  arrange(): { topology: Topology; layout: Layout } {
    const topology = this.focusId ? this.whole.around(this.focusId) : this.whole;
    const key = this.focusId ? "focus" : this.kind;
    const layout = this.layouts.get(key) ?? new Layout(key === "map" ? "map" : "diagram", topology);
    this.layouts.set(key, layout);
    layout.follow(topology);
    return { topology, layout };
  }
}
