/** The cases that real Neovim runs too. Their README says how to read them. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { placeAfter } from "./harness/datasets";
import type { Editor } from "./harness/editor";
import { editorTests } from "./harness/session";

type Replacements = Record<string, string>;
type Steps = "complete" | "choice" | "act" | "rename" | "refusal" | "hover" | "definition" | Sequel;
type Sequel = "newName" | "suggestion" | "typed";
type Case = { name: string; given: Replacements; gives?: Replacements } & Partial<Record<Steps, string>>;

const CURSOR = "‸";
const FOLDER = "../tests/support/features";
const read = (name: string) => readFileSync(`${FOLDER}/${name}`, "utf8");
const DATASET = read("dataset.yaml");
const PAGES = readdirSync(`${FOLDER}/cases`).map((page) => JSON.parse(read(`cases/${page}`)) as Case[]);
const CASES = PAGES.flat().map((each, index) => ({
  ...each,
  file: `${index}.cesm.yaml`,
  marked: replaced(DATASET, each.given),
}));

function replaced(text: string, replacements: Replacements): string {
  return Object.entries(replacements).reduce((result, [old, fresh]) => {
    assert.ok(result.includes(old), `no ${old}`);
    return result.replace(old, () => fresh);
  }, text);
}

async function perform(editor: Editor, steps: Case, marked: string): Promise<void> {
  const { page } = editor;
  if (steps.complete) {
    await editor.pressUntilShown(["Control+Space"], editor.suggestion(steps.complete));
    await editor.suggestion(steps.complete).click();
  }
  if (steps.choice) {
    await page.keyboard.press("Tab");
    await editor.suggestion(steps.choice).click();
  }
  if (steps.act) await editor.act(steps.act);
  if (steps.newName) {
    const input = page.locator(".rename-box input:visible");
    await input.fill(steps.newName);
    await input.press("Enter");
  }
  if (steps.suggestion) await editor.suggestion(steps.suggestion).click();
  if (steps.typed) {
    await editor.cursorOn(placeAfter(replaced(marked, steps.gives ?? {}), `: ${steps.typed}`)[0]).waitFor();
    await page.keyboard.type(steps.typed);
  }
  if (steps.rename) {
    const input = page.locator(".rename-box input:visible");
    await editor.pressUntilShown(["F2"], input);
    await input.fill(steps.rename);
    await input.press("Enter");
  }
  if (steps.refusal) await editor.notification(steps.refusal).waitFor();
  if (steps.hover) {
    await editor.pressUntilShown(["Control+k", "Control+i"], page.locator(".monaco-hover", { hasText: steps.hover }));
  }
  if (steps.definition) await editor.pressUntilShown(["F12"], editor.cursorOn(placeAfter(marked, steps.definition)[0]));
}

const test = editorTests({
  files: Object.fromEntries(CASES.map(({ file, marked }) => [file, marked.replace(CURSOR, "")])),
  // Snippets and actions may leave a blank for the user to fill in.
  settings: { "editor.trimAutoWhitespace": false },
});

for (const { file, marked, ...steps } of CASES) {
  test(steps.name, async (editor) => {
    await editor.openDataset(file);
    const [line, column] = placeAfter(marked, CURSOR);
    await editor.goTo(line, column - CURSOR.length);
    await perform(editor, steps, marked);
    if (steps.gives) await editor.expectSaved(file, replaced(marked, steps.gives).replace(CURSOR, ""));
  });
}
