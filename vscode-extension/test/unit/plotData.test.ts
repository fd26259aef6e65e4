import assert from "node:assert/strict";
import { test } from "node:test";
import { plotsOf, zoneName } from "../../view/plotData";

function plot(times: number[] | null, values: (number | null)[], utcOffset = 0) {
  const [only] = plotsOf({ times, utcOffset, series: [{ label: "flow", unit: "MW", values }] });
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
  const labels = plotsOf({ times: [0], utcOffset: 0, series }).map((one) => one.series.map(({ label }) => label));
  assert.deepEqual(labels, [["upper", "lower"], ["efficiency"]]);
});
