import type { NetworkNode } from "../src/network/protocol";
import type { Topology } from "./topology";

/** Readable on light and dark. A family takes the colour that is customary for its name, if that is free. */
const PALETTE: [colour: string, customaryFor: RegExp][] = [
  ["#ee7f22", /gas|^ng$|cgt/i],
  ["#e8c410", /solar|pv/i],
  ["#2cc0cf", /wind/i],
  ["#6a6ff0", /hydro(?!gen)|river|water/i],
  ["#a2693c", /coal|lignite|peat/i],
  ["#e060b4", /nuclear|uranium/i],
  ["#62b33e", /bio|wood|waste/i],
  ["#a05a86", /oil|diesel/i],
  ["#6e747c", /coal/i],
  ["#168a8f", /wind/i],
  ["#b79df2", /hydro/i],
  ["#c9b27c", /solar|pv/i],
  ["#8a8f22", /geo/i],
  ["#f0a19a", /heat/i],
];

/** Units that are drawn in one colour. */
export interface Family {
  name: string;
  colour: string;
  /** The units, and their fuel. */
  members: NetworkNode[];
  /** MW. */
  capacity: number;
}

/** Units by fuel. Those that burn none, as wind farms, go together where their names agree. Largest first. */
export function familiesOf(topology: Topology): Family[] {
  const groups = new Map<string, NetworkNode[]>();
  for (const unit of topology.nodes.filter(({ shape }) => shape === "unit")) {
    const name = unit.fuel ?? stemOf(unit, topology);
    if (name) groups.set(name, [...(groups.get(name) ?? []), unit]);
  }
  const families = [...groups]
    .filter(([name, units]) => units.length > 1 || units[0]?.fuel || PALETTE.some(([, usual]) => usual.test(name)))
    .map(([name, units]) => ({
      name,
      colour: "",
      members: [...units, ...topology.nodes.filter((node) => node.shape === "commodity" && node.name === name)],
      capacity: units.reduce((sum, unit) => sum + (unit.total_capacity ?? 0), 0),
    }))
    .sort((a, b) => b.capacity - a.capacity)
    .slice(0, PALETTE.length);

  // By name, so that editing a capacity changes no colour.
  const byName = [...families].sort((a, b) => a.name.localeCompare(b.name, "en"));
  const free = [...PALETTE];
  for (const customaryOnly of [true, false]) {
    for (const family of byName.filter(({ colour }) => !colour)) {
      const index = free.findIndex(([, customaryFor]) => !customaryOnly || customaryFor.test(family.name));
      if (index >= 0) family.colour = free.splice(index, 1)[0]?.[0] ?? "";
    }
  }
  return families;
}

/** A name without its numbers and the names of the nodes that it feeds: "wind" for `north_wind_2`. */
function stemOf({ id, name }: NetworkNode, topology: Topology): string {
  const words = (text: string) => text.split(/[^\p{Letter}\p{Mark}\d]+/u);
  const fed = topology.edgesAt(id).flatMap(({ target }) => (target === id ? [] : (topology.entity(target) ?? [])));
  const sites = new Set(fed.flatMap((node) => words(node.name.toLowerCase())));
  return words(name)
    .filter((word) => /^\D/.test(word) && !sites.has(word.toLowerCase()))
    .map((word) => word.replace(/(?<=\D\D)\d+$/, ""))
    .join(" ");
}
