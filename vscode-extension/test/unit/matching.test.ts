import assert from "node:assert/strict";
import { test } from "node:test";
import { entitiesMatching } from "../../view/matching";
import { node } from "./networks";

function found(query: string): string[] {
  const entities = ["wind.Malmö", "Malmö_heat", "Malmö", "(a+"].map((name) => node(name));
  return entitiesMatching(entities, query).map(({ name }) => name);
}

test("the closest name comes first, whatever the case and accents", () => {
  assert.deepEqual(found(" MALMO"), ["Malmö", "Malmö_heat", "wind.Malmö"]);
});

test("the query is plain text, and an empty one finds nothing", () => {
  assert.deepEqual(found("(a+"), ["(a+"]);
  assert.deepEqual(found(" "), []);
});
