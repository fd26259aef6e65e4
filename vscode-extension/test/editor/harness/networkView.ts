import assert from "node:assert/strict";
import type cytoscape from "cytoscape";
import type { FrameLocator, Locator } from "playwright-core";
import type { Editor } from "./editor";
import { eventually } from "./eventually";

export interface DrawnNode {
  name: string;
  group: string;
  broken: boolean;
  chosen: boolean;
  /** In the layout, whatever the zoom. */
  place: { x: number; y: number };
  /** Pixels from the corner of the drawing. */
  position: { x: number; y: number };
}

/** The network view of an editor. A canvas has no elements to query, so this asks Cytoscape what it has drawn. */
export class NetworkView {
  readonly frame: FrameLocator;
  readonly heading: Locator;

  private constructor(editor: Editor) {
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
      (container as unknown as { _cyreg: { cy: cytoscape.Core } })._cyreg.cy.nodes(":visible").map((node) => ({
        name: node.data("name") as string,
        group: node.data("group") as string,
        broken: node.data("broken") as boolean,
        chosen: node.hasClass("chosen"),
        place: node.position(),
        position: node.renderedPosition(),
      })),
    );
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
