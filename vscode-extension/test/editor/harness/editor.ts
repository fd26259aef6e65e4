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
  private isConfigured = false;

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
    await this.language("CESM").waitFor();
    await this.waitForStatus(/Checked by/);
  }

  language(name: string): Locator {
    return this.page.locator('[id="status.editor.mode"]', { hasText: name });
  }

  line(text: string | RegExp): Locator {
    return this.text.locator(".view-line", { hasText: text }).first();
  }

  suggestion(label: string): Locator {
    return this.page.locator(".suggest-widget .monaco-list-row").filter({
      has: this.page.locator(".label-name").getByText(label, { exact: true }),
    });
  }

  /** Chooses from the menu of the light bulb. */
  async act(title: string): Promise<void> {
    const action = this.page.locator(".action-widget .monaco-list-row.action", { hasText: title });
    await this.pressUntilShown(["Control+."], action);
    // The menu ignores the pointer until it has moved.
    await eventually(async () => {
      if ((await action.and(this.page.locator(".focused")).count()) > 0) return;
      await this.page.keyboard.press("ArrowDown");
      assert.fail(`${title} is never in focus`);
    });
    await this.page.keyboard.press("Enter");
  }

  /** Adds to the setup's settings, in the editor, since it does not notice the file changing on disk. */
  async configure(settings: Record<string, unknown>): Promise<void> {
    await this.command("Preferences: Open User Settings (JSON)");
    await this.page.locator('.monaco-editor.focused[data-uri$="/settings.json"]').waitFor();
    await this.page.keyboard.press("Control+a");
    const text = this.installation.settings(settings);
    await this.page.keyboard.insertText(text);
    await this.expectSaved("../data/User/settings.json", text);
    await this.command("View: Close Editor");
    this.isConfigured = Object.keys(settings).length > 0;
  }

  /** Nothing open, and the setup's own settings. */
  async reset(): Promise<void> {
    await this.closeEverything();
    if (this.isConfigured) await this.configure({});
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

  /** Saves the active file, each time after the attempt if there is one, until it holds this text. */
  async expectSaved(name: string, text: string, attempt?: () => Promise<void>): Promise<void> {
    await eventually(async () => {
      await attempt?.();
      await this.page.keyboard.press("Control+s");
      assert.equal(this.installation.read(name), text);
    });
  }

  async keepScreenshot(name: string): Promise<void> {
    mkdirSync("test-results", { recursive: true });
    await this.page.screenshot({ path: join("test-results", `${name.replace(/\W+/g, "-")}.png`) });
  }

  async quickPick(query: string, label: string): Promise<void> {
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
