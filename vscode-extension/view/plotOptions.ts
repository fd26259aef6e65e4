import uPlot from "uplot";
import { rounded } from "./numbers";
import type { PlotData, Stretch } from "./plotData";
import { themeValue } from "./theme";

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const SERIES_COLOURS = ["balance", "second-series", "storage", "third-series"];
const SHORTFALL_COLOURS = ["short", "balance"];
const MOST_POINTS_DRAWN_AS_STEPS = 400;

// uPlot's table: tick spacing, label, then what is added when the year, month or day changes. 24-hour, day first.
const TIME_TICKS = [
  [365 * DAY, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * DAY, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [DAY, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [HOUR, "{HH}:{mm}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
  [MINUTE, "{HH}:{mm}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
  [1, "{HH}:{mm}:{ss}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
];

export function plotOptions(
  { byTime, series, shaded }: PlotData,
  zone: string,
): Omit<uPlot.Options, "width" | "height"> {
  const font = `11px ${themeValue("font")}`;
  const grid = { stroke: themeValue("grid"), width: 1 };
  const axis = { stroke: themeValue("muted"), font, labelFont: font, grid, ticks: { ...grid, size: 4 }, gap: 3 };
  const isShortfall = shaded.length > 0;
  const colours = isShortfall ? SHORTFALL_COLOURS : SERIES_COLOURS;
  const colour = (index: number) => themeValue(colours[index % colours.length] ?? "text");
  const unit = series[0]?.unit ?? "";
  return {
    padding: [8, 16, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: { x: { time: byTime }, ...(isShortfall && { y: { range: fromZero } }) },
    cursor: { y: false },
    axes: [
      { ...axis, size: byTime ? 36 : 22, space: 55, ...(byTime && { values: TIME_TICKS }) },
      { ...axis, label: unit, labelSize: 16, space: 24, size: widthOfTicks, values: (_, ticks) => ticks.map(decimal) },
    ],
    series: [
      { label: byTime ? zone : "Step", value: (_, x: number | null) => (x === null ? "" : byTime ? clock(x) : x) },
      ...series.map(({ label }, index) => ({
        label,
        stroke: colour(index),
        width: isShortfall ? 1.5 : 1,
        paths: stepsOrLine,
        points: { size: 3, width: 0, fill: colour(index) },
        value: (plot: uPlot, value: number | null, series: number, step: number | null) =>
          step === null ? summary(plot, series, unit) : value === null ? "no value" : `${decimal(value)} ${unit}`,
      })),
    ],
  };
}

const fromZero: uPlot.Range.Function = (_, __, most) => [0, 1.08 * most || 1];

/** Each stretch gets a pixel at least, so that one short hour shows in a year. */
export function shade(plot: uPlot, stretches: Stretch[]): void {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.fillStyle = themeValue("short-shade");
  ctx.beginPath();
  for (const { from, to } of stretches) {
    const left = Math.max(plot.valToPos(from, "x", true), bbox.left);
    const right = Math.min(plot.valToPos(to, "x", true), bbox.left + bbox.width);
    if (right > left) ctx.rect(left, bbox.top, Math.max(right - left, devicePixelRatio), bbox.height);
  }
  ctx.fill();
  ctx.restore();
}

/** What the legend says of the steps in view while the pointer is elsewhere. */
function summary({ data, scales }: uPlot, series: number, unit: string): string {
  const [first, last] = [scales.x?.min ?? -Infinity, scales.x?.max ?? Infinity];
  let [least, most, sum, count] = [Infinity, -Infinity, 0, 0];
  data[0].forEach((x, step) => {
    const value = data[series]?.[step];
    if (typeof value !== "number" || x < first || x > last) return;
    [least, most, sum, count] = [Math.min(least, value), Math.max(most, value), sum + value, count + 1];
  });
  if (count === 0) return "no values";
  // The axis has room for a long unit, and the legend does not.
  const short = unit.includes(" ") ? "" : ` ${unit}`.trimEnd();
  if (least === most) return `always ${decimal(least)}${short}`;
  return `${rounded(least)} to ${rounded(most)}${short}, mean ${rounded(sum / count)}`;
}

/** A value holds for its whole step, which shows once the steps are wide enough to see. */
const stepsOrLine: uPlot.Series.PathBuilder = (plot, series, first, last) => {
  const build =
    last - first <= MOST_POINTS_DRAWN_AS_STEPS ? uPlot.paths.stepped?.({ align: 1 }) : uPlot.paths.linear?.();
  return build?.(plot, series, first, last) ?? null;
};

function widthOfTicks(_: uPlot, labels: string[] | null): number {
  return 14 + 7 * Math.max(2, ...(labels ?? []).map((label) => label.length));
}

function clock(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 16).replace("T", " ");
}

function decimal(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 8 });
}
