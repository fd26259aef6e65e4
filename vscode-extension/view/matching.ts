import type { Entity } from "../src/network/protocol";

/** Whole names first, then names that start with the text. Case and accents do not matter. */
export function entitiesMatching(entities: Entity[], query: string): Entity[] {
  const wanted = folded(query.trim());
  if (!wanted) return [];
  const closeness = (name: string) => [name === wanted, name.startsWith(wanted), name.includes(wanted)].indexOf(true);
  return entities
    .map((entity) => ({ entity, rank: closeness(folded(entity.name)) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ entity }) => entity);
}

function folded(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase();
}
