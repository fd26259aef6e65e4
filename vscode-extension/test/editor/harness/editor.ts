import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Browser, Locator, Page } from "playwright-core";
import { launchChromium } from "./chromium";
import { eventually, PATIENCE_MS } from "./eventually";
import { Installation, type Setup } from "./installation";

const ONE_ATTEMPT = { timeout: 10_000 };

/** Real VS Code in a browser, driven as a person would. */
export class Editor {
  private constructor(
    readonly installation: Installation,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async launch(setup: Setup, pixelRatio = 1): Promise<Editor> {
    const installation = new Installation(setup);
    let browser: Browser | undefined;
    try {
      const address = await installation.start();
      browser = await launchChromium();
      const page = await browser.newPage({ viewport: { width: 1400, height: 860 }, deviceScaleFactor: pixelRatio });
      page.setDefaultTimeout(PATIENCE_MS);
      await page.goto(`http://${address}/?folder=${encodeURIComponent(installation.workspace)}`);
      await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
      return new Editor(installation, browser, page);
    } catch (error) {
      await browser?.close();
      await installation.remove();
      throw error;
    }
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.installation.remove();
  }

  get text(): Locator {
    return this.page.locator(".editor-group-container .monaco-editor[data-uri]").first();
  }

  get statusItem(): Locator {
    return this.page.locator('.statusbar-item[id$="cesm.status"]');
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  async command(title: string): Promise<void> {
    await this.quickPick(`>${title}`, title);
  }

  async open(name: string): Promise<void> {
    await this.quickPick(join(this.installation.workspace, name), basename(name));
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${encodeURIComponent(basename(name))}"]`).waitFor();
  }

  async openDataset(name: string): Promise<void> {
    await this.open(name);
    await this.waitForStatus(/Checked by/);
  }

  /** Discards unsaved changes. */
  async closeEverything(): Promise<void> {
    const tabs = this.page.locator(".tabs-container .tab");
    await eventually(async () => {
      if ((await tabs.count()) > 0) await this.command("View: Revert and Close Editor");
      assert.equal(await tabs.count(), 0);
    });
  }

  /** Answers an Open dialog. */
  async chooseFile(path: string): Promise<void> {
    const input = this.page.locator(".quick-input-widget input[type=text]");
    await eventually(async () => assert.ok((await input.inputValue()).startsWith("/")));
    await eventually(async () => {
      await input.fill(path, ONE_ATTEMPT);
      await input.press("Enter", ONE_ATTEMPT);
      await input.waitFor({ ...ONE_ATTEMPT, state: "hidden" });
    });
  }

  /** Counted from 1, as the status bar does. */
  async goTo(line: number, column: number): Promise<void> {
    await this.quickPick(`:${line}:${column}`, `line ${line}`);
    await this.cursorOn(line).waitFor();
    await this.page.locator(".editor-group-container .monaco-editor.focused").waitFor();
  }

  cursorOn(line: number): Locator {
    return this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line},` });
  }

  async waitForStatus(expected: RegExp): Promise<void> {
    await eventually(async () =>
      assert.match((await this.statusItem.getAttribute("aria-label", ONE_ATTEMPT)) ?? "", expected),
    );
  }

  /** Presses keys until they have their effect: a provider may not be registered the first time. */
  async pressUntilShown(keys: string[], effect: Locator): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      for (const key of keys) await this.page.keyboard.press(key);
      await effect.first().waitFor(ONE_ATTEMPT);
    });
  }

  /** What is clicked can be redrawn under the pointer, and the click lost. */
  async clickUntilShown(target: Locator, effect: Locator): Promise<void> {
    await eventually(async () => {
      if (!(await effect.first().isVisible())) await target.click(ONE_ATTEMPT);
      await effect.first().waitFor(ONE_ATTEMPT);
    });
  }

  /** Saves the active file until it holds this text. */
  async expectSaved(name: string, text: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Control+s");
      assert.equal(this.installation.read(name), text);
    });
  }

  async keepScreenshot(name: string): Promise<void> {
    mkdirSync("test-results", { recursive: true });
    await this.page.screenshot({ path: join("test-results", `${name.replace(/\W+/g, "-")}.png`) });
  }

  private async quickPick(query: string, label: string): Promise<void> {
    const picker = this.page.locator(".quick-input-widget");
    const input = picker.locator("input[type=text]");
    await eventually(async () => {
      // From the title bar, because a focused web view can swallow the shortcut.
      if (!(await picker.isVisible())) await this.page.locator(".command-center-center").click(ONE_ATTEMPT);
      await input.fill("", ONE_ATTEMPT);
      await input.fill(query, ONE_ATTEMPT);
      await picker.locator(".monaco-list-row .label-name", { hasText: label }).first().click(ONE_ATTEMPT);
      // Still open on the same query: the list was redrawn under the pointer.
      await eventually(async () => {
        assert.ok(!(await picker.isVisible()) || (await input.inputValue()) !== query);
      }, ONE_ATTEMPT.timeout);
    });
  }
}
