import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { placeAfter, VALLEY } from "./harness/datasets";
import type { Editor } from "./harness/editor";
import { eventually } from "./harness/eventually";
import { editorTests } from "./harness/session";
import { hourly } from "./harness/years";

const MOST_STEPS = 20;
const NAMES_AND_NUMBERS = /^[-\w., ]*$/;
const LINKED = `${VALLEY}link:\n  - name: tie\n    node_A: town\n    node_B: gas\n`;
const YEAR = hourly("daily", 365, 2);
const LINKS = "link:\n  - name: tie\n    node_A: town0\n    node_B: town1\n";
const FAR_APART = YEAR.replace("balance:", "storage:\n  - name: lake\n\nbalance:") + LINKS;

const test = editorTests({
  files: {
    "two nodes.cesm.yaml": "",
    "linked.cesm.yaml": LINKED,
    "far.cesm.yaml": FAR_APART,
    "hours.cesm.yaml": "id: 1\ntimeline:\ncurrency: EUR\n",
    "year.cesm.yaml": YEAR,
    "valley.cesm.yaml": VALLEY,
  },
});

/** Someone who can accept, choose, and type names and numbers, and nothing else. */
class Author {
  steps = 0;

  constructor(private readonly editor: Editor) {}

  async accept(label: string, search = ""): Promise<void> {
    const { editor } = this;
    await editor.page.keyboard.type(search);
    await editor.pressUntilShown(["Control+Space"], editor.suggestion(label));
    await editor.suggestion(label).click();
    await editor.page.locator(".snippet-placeholder").first().waitFor({ state: "attached" });
    this.steps++;
  }

  /** Answers each stop in turn. An empty answer keeps what is there. */
  async fill(...answers: (string | { choose: string })[]): Promise<void> {
    const { keyboard } = this.editor.page;
    for (const answer of answers) {
      if (typeof answer === "string") {
        assert.match(answer, NAMES_AND_NUMBERS);
        await keyboard.type(answer);
      } else {
        await this.editor.suggestion(answer.choose).click();
        this.steps++;
        // Accepting a choice goes on to the next stop.
        continue;
      }
      await keyboard.press("Tab");
    }
  }

  async add(label: string, ...answers: (string | { choose: string })[]): Promise<void> {
    await this.editor.page.keyboard.press("Enter");
    await this.accept(label, label.slice(0, "new dem".length));
    await this.fill(...answers);
  }
}

async function saved(editor: Editor, name: string, pattern: RegExp): Promise<string> {
  return eventually(async () => {
    await editor.page.keyboard.press("Control+s");
    const text = editor.installation.read(name);
    assert.ok(pattern.test(text), text.length < 5000 ? text : `no ${String(pattern)}`);
    return text;
  });
}

async function setTimeline(editor: Editor, start: string, length: string): Promise<void> {
  const title = (name: string) => editor.page.locator(".quick-input-title", { hasText: name }).waitFor();
  const input = editor.page.locator(".quick-input-widget input[type=text]");
  await editor.command("CESM: Set Timeline");
  for (const [name, answer] of Object.entries({ Start: start, Length: length, Step: "" })) {
    await title(name);
    if (answer) await input.fill(answer);
    if (name === "Length") await editor.page.locator(".quick-input-list .focused", { hasText: length }).waitFor();
    await input.press("Enter");
  }
}

test(`two nodes, a gas plant, a wind farm, a battery and a line take at most ${MOST_STEPS} steps`, async (editor) => {
  const name = "two nodes.cesm.yaml";
  const author = new Author(editor);
  await editor.openDataset(name);
  await author.accept("new dataset");
  await author.fill("", "", "", "2025");
  await author.add("new demand", "north", "-40, -45, -50");
  await author.add("new demand", "south", "-80, -95, -90");
  await author.add("new fuel-burning plant", "ccgt", "58", "2", "gas", "30", { choose: "south" }, "70");
  await author.add("new wind or solar plant", "wind_farm", "20", { choose: "north" }, "5", "0.4, 0.6, 0.3");
  await author.add("new battery with its link", "", "80", "", { choose: "south" }, "20", "95", "");
  await author.add("new line between two nodes", { choose: "north" }, { choose: "south" }, "60", "98", "");
  await author.add("new solve with its period and system", "", "y2030", "1", "");
  await setTimeline(editor, "2030-01-01", "A year");
  await editor.page.getByRole("button", { name: "Repeat the Values" }).click();
  await editor.notification("8,760 steps").waitFor();
  author.steps += 2;

  const text = (await saved(editor, name, /2030-12-31T23:00:00Z[^]*solve_order/)).replace(/\[\n[^\]]*\]/g, "[…]");
  assert.ok(author.steps <= MOST_STEPS, `${author.steps} steps`);
  assert.match(text, /name: gas\.ccgt\n {4}source: gas\n {4}sink: ccgt\n/);
  assert.match(text, /name: ccgt\.south\n {4}source: ccgt\n {4}sink: south\n {4}capacity: 70\n/);
  assert.match(text, /name: wind_farm\.north\n[^]*name: south\.battery\n[^]*name: north\.south\n/);
  const check = [resolve("python/run_bundled.py"), "check", "--strict", "--target", "importer"];
  const path = join(editor.installation.workspace, name);
  assert.match(execFileSync(editor.installation.python, [...check, path], { encoding: "utf8" }), /No problems/);
});

test("after Enter and a dash, a new link goes to the depth of the others", async (editor) => {
  await editor.openDataset("linked.cesm.yaml");
  await editor.goTo(...placeAfter(LINKED, "node_B: gas"));
  await editor.page.keyboard.type("\n- ");
  await editor.suggestion("new link").click();
  const link = "  - name: town.gas\n    node_A: town\n    node_B: gas\n";
  await editor.page.keyboard.press("Escape");
  await editor.expectSaved("linked.cesm.yaml", LINKED + link);
});

test("the cursor visits a battery's link beyond a year of data", async (editor) => {
  const author = new Author(editor);
  await editor.openDataset("far.cesm.yaml");
  await editor.goTo(...placeAfter(FAR_APART, "name: lake"));
  await author.add("new battery with its link", "cells", "80", "", { choose: "town1" }, "20", "95", "");
  const storage = "  - name: cells\n    storage_capacity: 80\n    storages_existing: 1\n";
  const link =
    "  - name: town1.cells\n    node_A: town1\n    node_B: cells\n    transfer_method: regular_linear\n" +
    "    capacity: 20\n    efficiency: 95\n    links_existing: 1\n";
  await editor.expectSaved("far.cesm.yaml", FAR_APART.replace("lake\n", `lake\n${storage}`) + link);
});

test("a typed year is offered as a timeline of hours", async (editor) => {
  await editor.openDataset("hours.cesm.yaml");
  await editor.goTo(2, "timeline:".length + 1);
  await editor.page.keyboard.type(" 2028");
  await editor.pressUntilShown(["Control+Space"], editor.suggestion("a year of hours"));
  await editor.suggestion("a year of hours").click();
  const text = await saved(editor, "hours.cesm.yaml", /"2028-12-31T23:00:00Z"\]\ncurrency/);
  assert.equal(text.match(/"2028-/g)?.length, 8784);
});

test("Set Timeline cuts a year to a week, and one undo takes that back", async (editor) => {
  await editor.openDataset("year.cesm.yaml");
  await setTimeline(editor, "", "A week");
  await editor.notification("2 series cut").waitFor();
  await editor.expectSaved("year.cesm.yaml", hourly("daily", 7, 2));
  await editor.page.keyboard.press("Control+z");
  await editor.expectSaved("year.cesm.yaml", YEAR);
});

test("Set Timeline names the steps that the series cover, and invents no others", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await setTimeline(editor, "", "A day");
  const dialog = editor.page.locator(".monaco-dialog-box", { hasText: "to 2030-01-01T02:00:00+02:00" });
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await editor.expectSaved("valley.cesm.yaml", VALLEY);
});
