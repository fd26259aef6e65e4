import type { EntitySeries, Series, Shortfall } from "../src/network/protocol";
import { counted } from "../src/wording";

export interface Stretch {
  from: number;
  to: number;
}

export interface PlotData {
  title: string;
  /** Seconds on the timeline's own clock, to be read as UTC; or step numbers. */
  x: number[];
  byTime: boolean;
  /** Why the plot is by step, or what is shaded. */
  remark: string;
  series: Series[];
  /** The short steps, along `x`. */
  shaded: Stretch[];
}

/** The shortfall, and then one plot for each unit, since MW and shares of capacity cannot use one axis. */
export function plotsOf(data: EntitySeries): PlotData[] {
  const units = [...new Set(data.series.map(({ unit }) => unit))];
  const groups = units.map((unit) => data.series.filter((one) => one.unit === unit));
  const plots = groups.map((group) => plotOf(data, group));
  return data.shortfall ? [shortfallPlot(data, data.shortfall), ...plots] : plots;
}

function plotOf({ times, utcOffset }: EntitySeries, group: Series[]): PlotData {
  const longest = Math.max(...group.map(({ values }) => values.length));
  const isOrdered = times?.every((time, index) => time > (times[index - 1] ?? -Infinity));
  const byTime = !!times && !!isOrdered && longest <= times.length;
  const x = byTime ? times.map((time) => time + utcOffset) : Array.from({ length: longest }, (_, step) => step + 1);
  const why = isOrdered ? "the series is longer than the timeline" : "the timeline has errors";
  return {
    title: group.map(({ label }) => label).join(", "),
    x,
    byTime,
    remark: byTime ? "" : `By step: ${why}.`,
    series: group.map((one) => ({ ...one, values: x.map((_, index) => one.values[index] ?? null) })),
    shaded: [],
  };
}

function shortfallPlot(data: EntitySeries, { nodes, period, demand, supply, shortSteps }: Shortfall): PlotData {
  const [first = "", ...others] = nodes;
  const who = others.length > 0 ? `${first} and ${others.length} more` : first;
  const plot = plotOf(data, [
    { label: `Demand of ${who}`, unit: "MW", values: demand },
    { label: `Can reach ${others.length > 0 ? "them" : "it"}`, unit: "MW", values: supply },
  ]);
  const remark = `Shaded: ${counted(shortSteps.length, "short step")}${period && ` in ${period}`}`;
  return { ...plot, title: "Shortfall", remark, shaded: stretches(plot.x, shortSteps) };
}

/** A step lasts until the next one, but does not span a gap in the timeline. Neighbours are joined. */
function stretches(x: number[], steps: number[]): Stretch[] {
  const gap = (step: number) => (x[step + 1] ?? Infinity) - (x[step] ?? -Infinity);
  const found: Stretch[] = [];
  for (const step of steps) {
    const [from = 0, last] = [x[step], found.at(-1)];
    const usual = Math.min(gap(step - 1), gap(step + 1));
    const length = gap(step) < 2 * usual ? gap(step) : usual;
    const to = from + (Number.isFinite(length) ? length : 1);
    if (last?.to === from) last.to = to;
    else found.push({ from, to });
  }
  return found;
}

export function zoneName(utcOffset: number): string {
  if (utcOffset === 0) return "UTC";
  return `UTC${utcOffset < 0 ? "−" : "+"}${new Date(Math.abs(utcOffset) * 1000).toISOString().slice(11, 16)}`;
}
