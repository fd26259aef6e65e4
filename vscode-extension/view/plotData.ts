import type { EntitySeries, Series } from "../src/network/protocol";

export interface PlotData {
  /** Seconds on the timeline's own clock, to be read as UTC; or step numbers. */
  x: number[];
  byTime: boolean;
  /** Why the plot is by step. */
  remark: string;
  series: Series[];
}

/** One plot for each unit, since MW and shares of capacity cannot use one axis. */
export function plotsOf({ times, utcOffset, series }: EntitySeries): PlotData[] {
  const units = [...new Set(series.map(({ unit }) => unit))];
  return units.map((unit) => {
    const group = series.filter((one) => one.unit === unit);
    const longest = Math.max(...group.map(({ values }) => values.length));
    const isOrdered = times?.every((time, index) => time > (times[index - 1] ?? -Infinity));
    const byTime = !!times && !!isOrdered && longest <= times.length;
    const x = byTime ? times.map((time) => time + utcOffset) : Array.from({ length: longest }, (_, step) => step + 1);
    const why = isOrdered ? "the series is longer than the timeline" : "the timeline has errors";
    return {
      x,
      byTime,
      remark: byTime ? "" : `By step: ${why}.`,
      series: group.map((one) => ({ ...one, values: x.map((_, index) => one.values[index] ?? null) })),
    };
  });
}

export function zoneName(utcOffset: number): string {
  if (utcOffset === 0) return "UTC";
  return `UTC${utcOffset < 0 ? "−" : "+"}${new Date(Math.abs(utcOffset) * 1000).toISOString().slice(11, 16)}`;
}
