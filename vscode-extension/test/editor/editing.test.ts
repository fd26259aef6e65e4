import assert from "node:assert/strict";
import { placeAfter, VALLEY, VALLEY_WITH_TYPO } from "./harness/datasets";
import { eventually } from "./harness/eventually";
import { editorTests } from "./harness/session";

const NON_ASCII = VALLEY.replaceAll("town", "Malmö🌊").replace(
  /- name: turbine\.Malmö[^]*/,
  "- {description: 北🌊, name: turbine.Malmö🌊, source: turbine, sink: Malmö🌊, capacity: 50}\n",
);
const AMBIGUOUS = VALLEY.replace("capacity: 50", "capacity: 5e1");
const DESCRIBED = VALLEY.replace("    efficiency", "    description: A \n    efficiency");
const UNTIDY = VALLEY.replace("capacity: 50", "capacity:     50");

const test = editorTests({
  files: {
    "valley.cesm.yaml": VALLEY,
    "squiggle.yaml": VALLEY,
    "ambiguous.yaml": AMBIGUOUS,
    "on save.yaml": AMBIGUOUS,
    "indent.yaml": VALLEY,
    "words.yaml": DESCRIBED,
    "empty.cesm.yaml": "",
    "back.yaml": VALLEY,
    "kept.yaml": UNTIDY,
    "typo.cesm.yaml": VALLEY_WITH_TYPO,
    "sjö och hav.cesm.yaml": NON_ASCII,
    "untidy.yaml": UNTIDY,
    "indent.cesm.yaml": VALLEY,
  },
});

test("a squiggle appears and clears in a plain .yaml dataset", async (editor) => {
  await editor.openDataset("squiggle.yaml");
  await editor.waitForStatus(/no errors or warnings\. Checked by the bundled server on Python 3\.\d+ at .*bare pythön/);
  await editor.goTo(...placeAfter(VALLEY, "sink: town"));
  await editor.page.keyboard.type("x");
  await editor.text.locator(".squiggly-error").first().waitFor();
  await editor.waitForStatus(/Found 1 error/);
  await editor.page.keyboard.press("Backspace");
  await editor.waitForStatus(/no errors/);
  await editor.text.locator(".squiggly-error").first().waitFor({ state: "detached" });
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

for (const name of ["indent.cesm.yaml", "indent.yaml"]) {
  test(`${name} is coloured as YAML, and Enter indents under a new entity`, async (editor) => {
    await editor.openDataset(name);
    await editor.text.locator(".view-line span > span:not(.mtk1)", { hasText: /^currency$/ }).waitFor();
    await editor.goTo(...placeAfter(VALLEY, "name: turbine"));
    await editor.page.keyboard.type("\n#");
    await editor.expectSaved(name, VALLEY.replace("name: turbine", "name: turbine\n    #"));
  });
}

test("no words are suggested in a description of a plain .yaml dataset", async (editor) => {
  await editor.openDataset("words.yaml");
  await editor.goTo(...placeAfter(DESCRIBED, "description: A "));
  await editor.page.keyboard.type("tur");
  await editor.pressUntilShown(
    ["Control+Space"],
    editor.page.locator(".suggest-widget", { hasText: "No suggestions" }),
  );
});

test("a dataset that is switched back to YAML stays so", async (editor) => {
  await editor.openDataset("back.yaml");
  await editor.command("Change Language Mode");
  await editor.quickPick("yaml", "YAML");
  await editor.language("YAML").waitFor();
  await editor.goTo(...placeAfter(VALLEY, "sink: town"));
  await editor.page.keyboard.type("x");
  await editor.waitForStatus(/Found 1 error/);
  await editor.page.keyboard.press("Backspace");
  await editor.waitForStatus(/no errors/);
  assert.equal(await editor.language("YAML").count(), 1);
});

test("an empty file is offered a whole dataset", async (editor) => {
  await editor.openDataset("empty.cesm.yaml");
  await editor.pressUntilShown(["Control+Space"], editor.suggestion("new dataset"));
  await editor.suggestion("new dataset").click();
  await editor.line("reference_year").waitFor();
  await editor.waitForStatus(/no errors or warnings/);
});

test("Fix All mends what is safe to mend", async (editor) => {
  await editor.openDataset("ambiguous.yaml");
  await editor.command("Fix All");
  await editor.expectSaved("ambiguous.yaml", AMBIGUOUS.replace("5e1", "5.0e+1"));
});

test("so does saving, where that is asked for", async (editor) => {
  await editor.configure({ "editor.codeActionsOnSave": { "source.fixAll": "explicit" } });
  await editor.openDataset("on save.yaml");
  await editor.expectSaved("on save.yaml", AMBIGUOUS.replace("5e1", "5.0e+1"));
});

test("cesm.switchLanguage leaves a dataset in YAML, where it is checked and formatted", async (editor) => {
  await editor.configure({ "cesm.switchLanguage": false });
  await editor.open("kept.yaml");
  await editor.waitForStatus(/Checked by/);
  await editor.expectSaved("kept.yaml", VALLEY, () => editor.command("Format Document"));
  assert.equal(await editor.language("YAML").count(), 1);
});

test("units stand after values and beside a series' key, until cesm.inlayHints is off", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await editor.line(/capacity:.50.?MW$/).waitFor();
  await editor.line(/availability:.?%.\[100/).waitFor();
  await editor.configure({ "cesm.inlayHints": false });
  await editor.line(/capacity:.50$/).waitFor();
});

test("a name has the colour of its kind", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  const colour = (line: RegExp) => editor.line(line).locator("span > span").last().getAttribute("class");
  await eventually(async () => {
    assert.equal(await colour(/sink:.town$/), await colour(/name:.town$/));
    assert.notEqual(await colour(/sink:.town$/), await colour(/sink:.turbine$/));
  });
});

test("references and highlights show every use of a name", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await editor.goTo(...placeAfter(VALLEY, "name: tur"));
  await editor.pressUntilShown(["ArrowLeft", "ArrowRight"], editor.text.locator(".wordHighlightStrong"));
  await eventually(async () => assert.equal(await editor.text.locator(".wordHighlight").count(), 2));
  await editor.pressUntilShown(["Shift+F12"], editor.page.locator(".peekview-title", { hasText: "References (3)" }));
});

test("with cesm.codeLens, a lens counts the references and lists them", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await editor.configure({ "cesm.codeLens": true });
  const lens = editor.text.locator(".codelens-decoration a", { hasText: "2 references" });
  await editor.clickUntilShown(lens, editor.page.locator(".peekview-title", { hasText: "(2)" }));
});

test("the outline and the workspace's symbols lead to an entity", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await editor.quickPick("@gas.turbine", "gas.turbine");
  await editor.cursorOn(placeAfter(VALLEY, "name: gas.turbine")[0]).waitFor();
  await editor.quickPick("#turbine.town", "turbine.town");
  await editor.cursorOn(placeAfter(VALLEY, "name: turbine.town")[0]).waitFor();
});

test("an entity folds, and a selection grows from a number to its series", async (editor) => {
  await editor.openDataset("valley.cesm.yaml");
  await editor.goTo(...placeAfter(VALLEY, "[100, 4"));
  const selected = (text: string) =>
    editor.page.locator('[id="status.editor.selection"]', { hasText: `(${text.length} selected)` });
  for (const text of ["45", "[100, 45, 90]"]) {
    await eventually(async () => {
      if (!(await selected(text).isVisible())) await editor.page.keyboard.press("Shift+Alt+ArrowRight");
      await selected(text).waitFor({ timeout: 2000 });
    });
  }
  await editor.goTo(...placeAfter(VALLEY, "name: turbine"));
  await editor.page.keyboard.press("Control+Shift+BracketLeft");
  await editor.line("availability").waitFor({ state: "hidden" });
  await editor.line(/name:.turbine/).waitFor();
  await editor.page.keyboard.press("Control+Shift+BracketRight");
});

test("Ctrl+Shift+M lists the problems", async (editor) => {
  await editor.openDataset("typo.cesm.yaml");
  await editor.page.keyboard.press("Control+Shift+m");
  await editor.page.locator(".markers-panel .monaco-list-row", { hasText: 'No node is named "twon"' }).waitFor();
});
