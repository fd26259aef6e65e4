import assert from "node:assert/strict";
import { placeAfter, VALLEY, VALLEY_WITH_TYPO } from "./harness/datasets";

import { editorTests } from "./harness/session";

const NON_ASCII = VALLEY.replaceAll("town", "Malmö🌊").replace(
  /- name: turbine\.Malmö[^]*/,
  "- {description: 北🌊, name: turbine.Malmö🌊, source: turbine, sink: Malmö🌊, capacity: 50}\n",
);
const UNTIDY = VALLEY.replace("capacity: 50", "capacity:     50");

const test = editorTests({
  settings: { "cesm.codeLens": true },
  files: {
    "valley.cesm.yaml": VALLEY,
    "squiggle.yaml": VALLEY,
    "completion.cesm.yaml": VALLEY.replace("sink: town", "sink: "),
    "typo.cesm.yaml": VALLEY_WITH_TYPO,
    "sjö och hav.cesm.yaml": NON_ASCII,
    "untidy.yaml": UNTIDY,
    "indent.cesm.yaml": "unit:\n  - name: turbine",
  },
});

test("a squiggle appears and clears in a plain .yaml dataset", async (editor) => {
  await editor.open("squiggle.yaml");
  await editor.waitForStatus(/no errors or warnings\. Checked by the bundled server on Python 3\.\d+ at .*bare pythön/);
  await editor.goTo(...placeAfter(VALLEY, "sink: town"));
  await editor.page.keyboard.type("x");
  await editor.text.locator(".squiggly-error").first().waitFor();
  await editor.waitForStatus(/Found 1 error/);
  await editor.page.keyboard.press("Backspace");
  await editor.waitForStatus(/no errors/);
  await editor.text.locator(".squiggly-error").first().waitFor({ state: "detached" });
});

test("completion offers the nodes", async (editor) => {
  await editor.openDataset("completion.cesm.yaml");
  await editor.goTo(...placeAfter(VALLEY, "source: turbine\n    sink: "));
  const suggestion = editor.page.locator(".suggest-widget .monaco-list-row .label-name", { hasText: /^town$/ });
  await editor.pressUntilShown(["Control+Space"], suggestion);
  await suggestion.click();
  await editor.expectSaved("completion.cesm.yaml", VALLEY);
});

test("hover explains a field", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await editor.goTo(...placeAfter(VALLEY, "capac"));
  await editor.pressUntilShown(["Control+k", "Control+i"], editor.page.locator(".monaco-hover", { hasText: "MW" }));
});

test("go to definition leads from a port to its node", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await editor.goTo(...placeAfter(VALLEY, "sink: to"));
  await editor.pressUntilShown(["F12"], editor.cursorOn(placeAfter(VALLEY, "name: town")[0]));
});

test("a code lens lists the references", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await editor.clickUntilShown(
    editor.text.locator(".codelens-decoration a").first(),
    editor.page.locator(".peekview-widget"),
  );
});

test("a quick fix mends a misspelt name", async (editor) => {
  await editor.openDataset("typo.cesm.yaml");
  await editor.goTo(...placeAfter(VALLEY_WITH_TYPO, "sink: tw"));
  await editor.pressUntilShown(["Control+."], editor.page.locator(".action-widget .focused", { hasText: "town" }));
  await editor.page.keyboard.press("Enter");
  await editor.expectSaved("typo.cesm.yaml", VALLEY);
});

test("rename changes the right characters among non-ASCII text", async (editor) => {
  await editor.openDataset("sjö och hav.cesm.yaml");
  await editor.goTo(...placeAfter(NON_ASCII, "sink: Mal"));
  const input = editor.page.locator(".rename-box input:visible");
  await editor.pressUntilShown(["F2"], input);
  assert.equal(await input.inputValue(), "Malmö🌊");
  await input.fill("Tromsø");
  await input.press("Enter");
  await editor.expectSaved("sjö och hav.cesm.yaml", NON_ASCII.replaceAll("Malmö🌊", "Tromsø"));
});

test("a plain .yaml dataset can be formatted", async (editor) => {
  await editor.openDataset("untidy.yaml");
  await editor.command("Format Document");
  await editor.expectSaved("untidy.yaml", VALLEY);
});

test("the CESM language is coloured as YAML, and indents under a new entity", async (editor) => {
  await editor.openDataset("indent.cesm.yaml");
  await editor.page.locator('[id="status.editor.mode"]', { hasText: "CESM" }).waitFor();
  await editor.text.locator(".view-line span > span:not(.mtk1)", { hasText: /^name$/ }).waitFor();
  await editor.page.keyboard.press("Control+End");
  await editor.page.keyboard.type("\n#");
  await editor.expectSaved("indent.cesm.yaml", "unit:\n  - name: turbine\n    #");
});
