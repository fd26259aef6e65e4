import assert from "node:assert/strict";
import { test } from "node:test";
import { plotsOf, zoneName } from "../../view/plotData";

function plot(times: number[] | null, values: (number | null)[], utcOffset = 0) {
  const [only] = plotsOf({ times, utcOffset, shortfall: null, series: [{ label: "flow", unit: "MW", values }] });
  return { x: only?.x, values: only?.series[0]?.values, remark: only?.remark };
}

test("times are shown on the timeline's own clock", () => {
  assert.deepEqual(plot([0, 3600], [1, null], 7200), { x: [7200, 10_800], values: [1, null], remark: "" });
  assert.deepEqual([0, 7200, -12_600].map(zoneName), ["UTC", "UTC+02:00", "UTC−03:30"]);
});

test("a short series leaves the rest of the timeline empty", () => {
  assert.deepEqual(plot([0, 60, 120], [5]).values, [5, null, null]);
});

test("a long series is plotted whole, by step", () => {
  assert.deepEqual(plot([0], [5, 6]), {
    x: [1, 2],
    values: [5, 6],
    remark: "By step: the series is longer than the timeline.",
  });
});

test("a broken or unordered timeline is not used", () => {
  for (const times of [null, [60, 0]]) assert.equal(plot(times, [5, 6]).remark, "By step: the timeline has errors.");
});

test("series share a plot only when they share a unit", () => {
  const series = Object.entries({ upper: "share", efficiency: "%", lower: "share" }).map(([label, unit]) => ({
    label,
    unit,
    values: [1],
  }));
  const labels = plotsOf({ times: [0], utcOffset: 0, shortfall: null, series }).map((one) =>
    one.series.map(({ label }) => label),
  );
  assert.deepEqual(labels, [["upper", "lower"], ["efficiency"]]);
});

test("a shortfall comes first, and its steps are shaded for as long as they last", () => {
  const times = [0, 60, 120, 180, 6000, 6060];
  const shortfall = { nodes: ["a", "b"], period: "", demand: [5], supply: [4], shortSteps: [0, 1, 3, 5] };
  const plots = plotsOf({ times, utcOffset: 0, shortfall, series: [{ label: "flow", unit: "MW", values: [1] }] });
  assert.deepEqual(
    plots.map(({ title }) => title),
    ["Shortfall", "flow"],
  );
  assert.deepEqual(
    plots[0]?.series.map(({ label }) => label),
    ["Demand of a and 1 more", "Can reach them"],
  );
  assert.deepEqual(
    plots[0].shaded.map(({ from, to }) => [from, to]),
    [
      [0, 120],
      [180, 240],
      [6060, 6120],
    ],
  );
});
