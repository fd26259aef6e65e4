import assert from "node:assert/strict";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { placeAfter, VALLEY } from "./harness/datasets";
import type { Editor } from "./harness/editor";
import { eventually } from "./harness/eventually";
import { editorTests } from "./harness/session";
import { hourly } from "./harness/years";

const YEAR = hourly("daily", 366, 2);
const WITHOUT_SERIES = YEAR.replace(/flow_profile: \[[^\]]*\]/, "flow_profile: ");
const LOAD =
  "Load report\nTime;Town (kW);Comment\n1.1.2030 02:00;42000,5;\n1.1.2030 00:00;30000;cold\n1.1.2030 01:00;20000;";

const test = editorTests({
  files: {
    "valley.yaml": VALLEY,
    "year.yaml": WITHOUT_SERIES,
    "load.csv": LOAD,
    "gap/balance.ts.flow_profile.csv": "time,town\n2030-01-01 00:00,-1\n2030-01-01 02:00,-3\n",
  },
});

const picker = (editor: Editor) => editor.page.locator(".quick-input-widget");
const path = (editor: Editor, name: string) => join(editor.installation.workspace, name);

async function pick(editor: Editor, title: string | RegExp, label: string): Promise<void> {
  await picker(editor).locator(".quick-input-title", { hasText: title }).waitFor();
  await picker(editor).locator("input[type=text]").fill(label);
  await picker(editor).locator(".monaco-list-row.focused", { hasText: label }).waitFor();
  await editor.page.keyboard.press("Enter");
}

/** The next prompt may open at once, so this cannot wait for the dialog to go. */
async function choose(editor: Editor, name: string): Promise<void> {
  const input = picker(editor).locator("input[type=text]");
  const isOpen = async () => (await input.isVisible()) && (await input.inputValue()).startsWith("/");
  await eventually(async () => assert.ok(await isOpen()));
  await eventually(async () => {
    if (!(await isOpen())) return;
    await input.fill(path(editor, name));
    await input.press("Enter");
    await eventually(async () => assert.ok(!(await isOpen())), 3000);
  });
}

async function run(editor: Editor, title: string, form: string, name: string): Promise<void> {
  await editor.command(`CESM: ${title}`);
  await pick(editor, title, form);
  await choose(editor, name);
}

test("a pasted column of a year arrives as a list in the file's layout, and one undo takes it back", async (editor) => {
  await editor.openDataset("year.yaml");
  await editor.goTo(...placeAfter(WITHOUT_SERIES, "flow_profile: "));
  const cells = Array.from({ length: 8784 }, (_, hour) => `-${100 + (hour % 24)}\r\n`);
  await editor.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.page.evaluate((text) => navigator.clipboard.writeText(text), `Demand\r\n${cells.join("")}`);
  await editor.page.keyboard.press("Control+v");
  await editor.page.locator(".tab.dirty").waitFor();
  await editor.expectSaved("year.yaml", YEAR);
  await editor.page.keyboard.press("Control+z");
  await editor.expectSaved("year.yaml", WITHOUT_SERIES);
});

test("a folder goes out, is edited, and comes back after a preview, as one undo", async (editor) => {
  await editor.openDataset("valley.yaml");
  mkdirSync(path(editor, "tables"));
  await run(editor, "Export Tables", "Folder", "tables/");
  await editor.notification(/Exported \d+ tables to tables/).waitFor();
  for (const [table, old, edited] of [
    ["unit", ",38,", ",41.5,"],
    ["unit_to_node", ",50,", ",70,"],
  ] as const) {
    const name = `tables/${table}.csv`;
    writeFileSync(path(editor, name), editor.installation.read(name).replace(old, edited));
  }

  await run(editor, "Export Tables", "Folder", "tables/");
  const warning = editor.page.locator(".monaco-dialog-box", { hasText: "holds changes that the dataset lacks" });
  await warning.getByRole("button", { name: "Cancel" }).click();

  await run(editor, "Import Tables", "Folder", "tables/");
  await editor.page.locator(".monaco-diff-editor .modified .view-line", { hasText: /efficiency:.41\.5/ }).waitFor();
  await editor.keepScreenshot("import preview");
  await pick(editor, "2 entities changed", "Apply");
  await editor.notification("The check finds no errors or warnings").waitFor();
  await editor.expectSaved("valley.yaml", VALLEY.replace("38", "41.5").replace("capacity: 50", "capacity: 70"));
  await editor.page.keyboard.press("Control+z");
  await editor.expectSaved("valley.yaml", VALLEY);
});

test("what is unclear is asked, and what is wrong is refused", async (editor) => {
  await editor.openDataset("valley.yaml");
  await run(editor, "Import Tables", "Folder", "gap/");
  const refusal = editor.page.locator(".monaco-dialog-box", { hasText: /row 3: the step .*T01:00.* is missing/ });
  await refusal.getByRole("button", { name: "OK" }).click();

  await run(editor, "Import Tables", "Excel workbook", "load.csv");
  await pick(editor, "its name is not that of a table", "balance.ts.flow_profile");
  await picker(editor).locator(".quick-input-title", { hasText: 'its unit is "kW"' }).waitFor();
  await editor.keepScreenshot("import question");
  await pick(editor, 'its unit is "kW"', "-0.001");
  await pick(editor, 'the column "Comment" fits no balance', "Leave this column out");
  await pick(editor, "1 entity changed", "List the changes");
  await editor.page.locator(".view-line", { hasText: /~.balance.town/ }).waitFor();
  await editor.keepScreenshot("import list");
  await pick(editor, "1 entity changed", "Apply");
  await editor.notification("Imported: 1 entity changed").waitFor();
  await editor.expectSaved("valley.yaml", VALLEY.replace("-40]", "-42.0005]"));
  await editor.page.keyboard.press("Control+z");
  await editor.expectSaved("valley.yaml", VALLEY);
});

test("a workbook goes out, and makes a new dataset", async (editor) => {
  await editor.openDataset("valley.yaml");
  await run(editor, "Export Tables", "Excel workbook", "valley.xlsx");
  await editor.notification(/Exported \d+ tables to valley.xlsx/).waitFor();
  assert.ok(existsSync(path(editor, "valley.xlsx")));
  await editor.closeEverything();
  await run(editor, "Import Tables", "Excel workbook", "valley.xlsx");
  await pick(editor, "5 entities added", "Apply");
  await editor.notification(/Imported: 5 entities added.*no errors or warnings/).waitFor();
  await editor.page.locator('.monaco-editor[data-uri^="untitled"] .view-line', { hasText: /-30,.-20,.-40/ }).waitFor();
});
