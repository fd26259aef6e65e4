import assert from "node:assert/strict";

/** Valid, and small enough to be on screen whole. */
export const VALLEY = `id: 1
timeline: ["2030-01-01T00:00:00+02:00", "2030-01-01T01:00:00+02:00", "2030-01-01T02:00:00+02:00"]
currency: EUR
reference_year: "2025"
balance:
  - name: town
    flow_scaling_method: use_profile_directly
    flow_profile: [-30, -20, -40]
    penalty_upward: 1000
commodity:
  - name: gas
    commodity_type: fuel
    price_per_unit: 25
unit:
  - name: turbine
    conversion_method: constant_efficiency
    efficiency: 38
    units_existing: 1
    availability: [100, 45, 90]
node_to_unit:
  - name: gas.turbine
    source: gas
    sink: turbine
unit_to_node:
  - name: turbine.town
    source: turbine
    sink: town
    capacity: 50
`;

export const VALLEY_WITH_TYPO = VALLEY.replace("sink: town", "sink: twon");

/** The line and column, counted from 1, just after the fragment. */
export function placeAfter(text: string, fragment: string): [line: number, column: number] {
  assert.ok(text.includes(fragment), `no ${fragment}`);
  const lines = text.slice(0, text.indexOf(fragment) + fragment.length).split("\n");
  return [lines.length, (lines.at(-1)?.length ?? 0) + 1];
}
