import assert from "node:assert/strict";
import type cytoscape from "cytoscape";
import type { FrameLocator, Locator } from "playwright-core";
import type { Editor } from "./editor";
import { eventually } from "./eventually";

export interface DrawnNode {
  name: string;
  group: string;
  shape: string;
  broken: boolean;
  outline: string;
  chosen: boolean;
  colour: string;
  /** On screen. */
  size: number;
  /** In the layout, whatever the zoom. */
  place: { x: number; y: number };
  /** Pixels from the corner of the drawing. */
  position: { x: number; y: number };
}

export interface DrawnEdge {
  name: string;
  /** Empty if there is no room for it. */
  label: string;
  width: number;
  opacity: number;
  lineStyle: string;
  colour: string;
  arrow: string;
  ends: string[];
}

type Drawing = { _cyreg: { cy: cytoscape.Core } };

/** The network view of an editor. A canvas has no elements to query, so this asks Cytoscape what it has drawn. */
export class NetworkView {
  readonly frame: FrameLocator;
  readonly heading: Locator;

  private constructor(private readonly editor: Editor) {
    this.frame = editor.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
    this.heading = this.frame.locator(".facts h2");
  }

  static async show(editor: Editor): Promise<NetworkView> {
    await editor.command("CESM: Show Network");
    const view = new NetworkView(editor);
    await view.heading.waitFor();
    return view;
  }

  nodes(): Promise<DrawnNode[]> {
    return this.frame.locator(".graph").evaluate((container) =>
      (container as unknown as Drawing)._cyreg.cy.nodes(":visible").map((node) => ({
        name: node.data("name") as string,
        group: node.data("group") as string,
        broken: node.data("broken") as boolean,
        outline: node.style("border-color") as string,
        chosen: node.hasClass("chosen"),
        colour: node.style("background-color") as string,
        size: node.renderedWidth(),
        shape: node.style("shape") as string,
        place: node.position(),
        position: node.renderedPosition(),
      })),
    );
  }

  edges(): Promise<DrawnEdge[]> {
    return this.frame.locator(".graph").evaluate((container) =>
      (container as unknown as Drawing)._cyreg.cy.edges(":visible").map((edge) => ({
        name: edge.data("name") as string,
        label: edge.style("label") as string,
        width: edge.width(),
        opacity: edge.effectiveOpacity(),
        lineStyle: edge.style("line-style") as string,
        colour: edge.style("line-color") as string,
        arrow: edge.style("target-arrow-shape") as string,
        ends: [edge.source().data("name") as string, edge.target().data("name") as string],
      })),
    );
  }

  async edge(name: string): Promise<DrawnEdge> {
    return (await this.edges()).find((edge) => edge.name === name) ?? assert.fail(`no ${name}`);
  }

  /** The labels that are drawn, each with whether the tip of an arrow is under it. */
  labels(): Promise<{ text: string; coversArrow: boolean }[]> {
    return this.frame.locator(".graph").evaluate((container) => {
      const { cy } = (container as unknown as Drawing)._cyreg;
      const tips = cy.edges('[group = "port"]:visible').map((edge) => edge.renderedTargetEndpoint());
      const only = { includeNodes: false, includeEdges: false, includeOverlays: false, includeUnderlays: false };
      return cy.elements("[?labelled]:visible").map((item) => {
        const { x1, x2, y1, y2 } = item.renderedBoundingBox(only);
        // Cytoscape pads the box of a label.
        const coversArrow = tips.some(({ x, y }) => x > x1 + 4 && x < x2 - 4 && y > y1 + 4 && y < y2 - 4);
        return { text: item.style("label") as string, coversArrow };
      });
    });
  }

  zoom(): Promise<number> {
    return this.frame.locator(".graph").evaluate((container) => (container as unknown as Drawing)._cyreg.cy.zoom());
  }

  /** From a point of an element, by so many pixels. */
  async drag(selector: string, from: { x: number; y: number }, across: number, down: number): Promise<void> {
    const box = (await this.frame.locator(selector).boundingBox()) ?? assert.fail(`no ${selector}`);
    const { mouse } = this.editor.page;
    await mouse.move(box.x + from.x, box.y + from.y);
    await mouse.down();
    await mouse.move(box.x + from.x + across, box.y + from.y + down, { steps: 5 });
    await mouse.up();
  }

  node(name: string): Promise<DrawnNode> {
    return eventually(async () => (await this.nodes()).find((node) => node.name === name) ?? assert.fail(`no ${name}`));
  }

  async click(name: string): Promise<void> {
    await eventually(async () => {
      await this.frame.locator(".graph").click({ position: (await this.node(name)).position });
      await this.heading.getByText(name, { exact: true }).waitFor({ timeout: 5000 });
    });
  }

  async find(name: string): Promise<void> {
    await this.frame.getByRole("combobox").fill(name);
    await this.frame.getByRole("combobox").press("Enter");
    await this.waitForSelected(name);
  }

  async waitForSelected(name: string): Promise<void> {
    await this.heading.getByText(name, { exact: true }).waitFor();
  }

  button(name: string): Locator {
    return this.frame.getByRole("button", { name, exact: true });
  }
}
