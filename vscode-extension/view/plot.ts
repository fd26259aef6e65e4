import uPlot from "uplot";
import type { EntitySeries } from "../src/network/protocol";
import { button, element } from "./dom";
import { plotsOf, zoneName, type PlotData } from "./plotData";
import { plotOptions, shade } from "./plotOptions";
import { onThemeChange } from "./theme";

const WHEEL_ZOOM_PER_PIXEL = 0.002;
const FEWEST_STEPS_SHOWN = 3;

/** The selected entity's series against the timeline. */
export class Plot {
  private readonly choices = element("span", { className: "choices" });
  private readonly remark = element("span", { className: "muted remark" });
  private readonly resetButton = button("Show all", "Zoom out to the whole timeline", () =>
    this.zoomTo(-Infinity, Infinity),
  );
  private readonly canvasBox = element("div", { className: "canvas-box" });
  private readonly readout = element("div", { className: "readout" });
  readonly root = element(
    "div",
    { className: "plot", hidden: true },
    element("div", { className: "plot-bar" }, this.choices, this.remark, this.resetButton),
    this.canvasBox,
    this.readout,
  );
  private data: EntitySeries | null = null;
  private choice = 0;
  private chart: uPlot | undefined;
  /** Kept across edits and entities, so that one week can be compared between them. */
  private window: { min: number; max: number } | undefined;

  constructor() {
    new ResizeObserver(() => this.chart?.setSize(this.size())).observe(this.canvasBox);
    this.canvasBox.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
    onThemeChange(() => this.show(this.data));
  }

  show(data: EntitySeries | null): void {
    // A shortfall is the first choice, and is what to look at when there is one.
    if (!data?.shortfall !== !this.data?.shortfall) this.choice = 0;
    this.data = data;
    this.chart?.destroy();
    this.chart = undefined;
    const plots = data ? plotsOf(data).filter(({ x }) => x.length > 0) : [];
    const shown = plots[this.choice] ?? plots[0];
    this.root.hidden = !shown;
    if (!data || !shown) return;

    this.choices.replaceChildren(...plots.map((plot, index) => this.choiceButton(plot, index, plot === shown)));
    this.remark.textContent = shown.remark || "Drag to zoom";
    this.readout.replaceChildren();
    const window = this.window;
    const options: uPlot.Options = {
      ...plotOptions(shown, zoneName(data.utcOffset)),
      ...this.size(),
      legend: { mount: (_, legend) => this.readout.append(legend) },
      hooks: { setScale: [(chart) => this.noteWindow(chart)], drawClear: [(chart) => shade(chart, shown.shaded)] },
    };
    this.chart = new uPlot(options, columnsOf(shown), this.canvasBox);
    if (window && shown.x.some((x) => x >= window.min && x <= window.max)) this.zoomTo(window.min, window.max);
  }

  private choiceButton({ title }: PlotData, index: number, isShown: boolean): HTMLElement {
    const choice = button(title, "Plot this", () => {
      this.choice = index;
      this.show(this.data);
    });
    choice.ariaPressed = String(isShown);
    return choice;
  }

  private noteWindow(chart: uPlot): void {
    const { min = 0, max = 0 } = chart.scales.x ?? {};
    const { first, last } = wholeRange(chart);
    this.window = min > first || max < last ? { min, max } : undefined;
    this.resetButton.disabled = !this.window;
    chart.setLegend({ idx: chart.cursor.idx ?? undefined });
  }

  private turnWheel(event: WheelEvent): void {
    if (!this.chart) return;
    event.preventDefault();
    const { min = 0, max = 0 } = this.chart.scales.x ?? {};
    const { first, last } = wholeRange(this.chart);
    const sideways = event.shiftKey ? event.deltaX + event.deltaY : event.deltaX;
    if (Math.abs(sideways) >= Math.abs(event.deltaY)) {
      const wanted = (sideways / this.chart.over.clientWidth) * (max - min);
      const shift = Math.max(first - min, Math.min(last - max, wanted));
      this.zoomTo(min + shift, max + shift);
      return;
    }
    const factor = Math.exp(event.deltaY * WHEEL_ZOOM_PER_PIXEL);
    const narrowest = (FEWEST_STEPS_SHOWN * (last - first)) / this.chart.data[0].length;
    if (factor < 1 && (max - min) * factor < narrowest) return;
    const pivot = this.chart.posToVal(event.clientX - this.chart.over.getBoundingClientRect().left, "x");
    this.zoomTo(pivot - (pivot - min) * factor, pivot + (max - pivot) * factor);
  }

  private zoomTo(min: number, max: number): void {
    if (!this.chart) return;
    const { first, last } = wholeRange(this.chart);
    this.chart.setScale("x", { min: Math.max(min, first), max: Math.min(max, last) });
  }

  private size() {
    return { width: this.canvasBox.clientWidth, height: this.canvasBox.clientHeight };
  }
}

/** A last step that is shaded needs room to its right. */
function columnsOf({ x, series, shaded }: PlotData): uPlot.AlignedData {
  const end = shaded.at(-1)?.to ?? -Infinity;
  if (end <= (x.at(-1) ?? 0)) return [x, ...series.map(({ values }) => values)];
  return [[...x, end], ...series.map(({ values }) => [...values, null])];
}

function wholeRange({ data: [x] }: uPlot) {
  return { first: x[0] ?? 0, last: x[x.length - 1] ?? 0 };
}
