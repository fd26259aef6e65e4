import assert from "node:assert/strict";
import { test } from "node:test";
import { familiesOf } from "../../view/families";
import { network, node } from "./networks";

const unit = (name: string, fuel: string | null = null, total_capacity = 1) => ({
  ...node(name, "unit"),
  fuel,
  total_capacity,
});

test("units go together by fuel, or else by what is left of their names", () => {
  const units = [unit("a", "peat", 5), unit("b", "peat", 4), unit("north_tidal_1"), unit("7 tidal2"), unit("lone")];
  const families = familiesOf(network([node("north"), node("peat", "commodity"), ...units], "north_tidal_1>north"));
  assert.deepEqual(
    families.map(({ name, capacity, members }) => [name, capacity, members.map(({ id }) => id)]),
    [
      ["peat", 9, ["a", "b", "peat"]],
      ["tidal", 2, ["north_tidal_1", "7 tidal2"]],
    ],
  );
});

test("no two families share a colour, and the smallest go without", () => {
  const families = familiesOf(network(Array.from({ length: 30 }, (_, size) => unit(`u${size}`, `gas ${size}`, size))));
  assert.equal(new Set(families.map(({ colour }) => colour).filter(Boolean)).size, 14);
  assert.deepEqual([families[0]?.name, families.at(-1)?.name], ["gas 29", "gas 16"]);
});
