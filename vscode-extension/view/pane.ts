import { button, element } from "./dom";

const LEAST_HEIGHT = 90;
const LARGEST_SHARE = 0.7;
const KEY_STEPS: Record<string, number> = { ArrowUp: 30, ArrowDown: -30 };

/** Holds text and a plot. Its height changes only when asked, so the network stays still as the selection changes. */
export class Pane {
  readonly root: HTMLElement;
  private readonly scroller: HTMLElement;
  private readonly more = button("More ▾", "Show the rest", () => this.showMore());

  constructor(text: HTMLElement, plot: HTMLElement) {
    this.scroller = element("div", { className: "scroller", onscroll: () => this.offerMore() }, text);
    this.more.className = "more";
    const side = element("div", { className: "side" }, this.scroller, this.more);
    this.root = element("section", { className: "details", ariaLabel: "Details" }, this.sash(), side, plot);
    const observer = new ResizeObserver(() => this.offerMore());
    observer.observe(text);
    observer.observe(this.scroller);
  }

  scrollToTop(): void {
    this.scroller.scrollTop = 0;
  }

  private get heightBelow(): number {
    const { scrollHeight, scrollTop, clientHeight } = this.scroller;
    return scrollHeight - scrollTop - clientHeight;
  }

  private offerMore(): void {
    // The last few pixels are padding.
    this.more.hidden = this.heightBelow < 8;
  }

  private showMore(): void {
    const before = this.root.offsetHeight;
    this.resize(before + this.heightBelow + 1);
    if (this.root.offsetHeight <= before) this.scroller.scrollBy(0, 0.8 * this.scroller.clientHeight);
  }

  private resize(height: number): void {
    this.root.style.height = `${Math.max(LEAST_HEIGHT, Math.min(height, LARGEST_SHARE * innerHeight))}px`;
  }

  private sash(): HTMLElement {
    const sash = element("div", { className: "sash", role: "separator", ariaLabel: "Resize details", tabIndex: 0 });
    sash.onpointerdown = (event) => {
      event.preventDefault();
      sash.setPointerCapture(event.pointerId);
    };
    sash.onpointermove = ({ pointerId, clientY }) => {
      if (sash.hasPointerCapture(pointerId)) this.resize(innerHeight - clientY);
    };
    sash.onkeydown = ({ key }) => this.resize(this.root.offsetHeight + (KEY_STEPS[key] ?? 0));
    return sash;
  }
}
