import assert from "node:assert/strict";
import { join } from "node:path";
import { VALLEY, VALLEY_WITH_TYPO } from "./harness/datasets";
import type { Editor } from "./harness/editor";
import { eventually } from "./harness/eventually";
import { editorTests } from "./harness/session";

const test = editorTests({
  files: {
    "workflow.yml": "name: CI\non: push\njobs:\n  unit:\n    runs-on: ubuntu-latest\n",
    "valley.yaml": VALLEY,
    "fragment.yaml": "unit:\n  - name: turbine\n",
    "partial.yaml": "# cesm: partial\nunit:\n  - name: turbine\n",
    "off.cesm.yaml": `# cesm: off\n${VALLEY_WITH_TYPO}`,
    "closed.yaml": VALLEY_WITH_TYPO,
  },
});

async function onlyServer(editor: Editor, former?: number): Promise<number> {
  return eventually(() => {
    const [server, ...others] = editor.installation.serverProcessIds();
    assert.ok(server && server !== former && others.length === 0, "expected one new server");
    return server;
  });
}

// First, while no dataset has been opened yet.
test("a workflow file starts no Python", async (editor) => {
  await editor.open("workflow.yml");
  // The answer proves that the extension is active and has seen the file.
  await editor.command("CESM: Show Network");
  await editor.notification("Open a CESM dataset").waitFor();
  assert.deepEqual(editor.installation.serverProcessIds(), []);
  assert.equal(await editor.statusItem.count(), 0);
});

test("a dataset pasted into a new file is checked", async (editor) => {
  await editor.command("File: New Untitled Text File");
  await editor.page.locator('.monaco-editor.focused[data-uri^="untitled"]').waitFor();
  await editor.page.keyboard.insertText("unit_to_node: 5");
  await editor.waitForStatus(/Found \d+ error/);
});

test("a running server leaves a workflow file alone", async (editor) => {
  await editor.open("workflow.yml");
  // Opened second, so its status comes after anything said of the workflow.
  await editor.openDataset("valley.yaml");
  await editor.open("workflow.yml");
  await editor.statusItem.waitFor({ state: "hidden" });
  await editor.page.locator('[id="status.problems"][aria-label*="No Problems"]').waitFor();
  await editor.pressUntilShown(["Control+Shift+i"], editor.page.getByText("There is no formatter for 'yaml' files"));
  await editor.page.keyboard.press("Escape");
});

test("New Dataset gives a dataset without errors, and Tab moves between its values", async (editor) => {
  await editor.command("CESM: New Dataset");
  await editor.text.locator(".view-line", { hasText: "timeline" }).first().waitFor();
  await editor.waitForStatus(/no errors or warnings/);
  await editor.page.keyboard.press("Tab");
  await editor.page.keyboard.press("Tab");
  await editor.page.keyboard.insertText("SEK");
  await editor.line(/^currency:.SEK$/).waitFor();
});

test("a click on the status item lists the commands", async (editor) => {
  await editor.openDataset("valley.yaml");
  const command = editor.page.locator(".quick-input-widget .monaco-list-row", { hasText: "CESM: Restart Server" });
  await editor.clickUntilShown(editor.statusItem, command);
  await editor.page.keyboard.press("Escape");
});

test("a directive turns checking on or off, whatever the keys and the name", async (editor) => {
  await editor.open("off.cesm.yaml");
  await editor.openDataset("partial.yaml");
  await editor.open("off.cesm.yaml");
  await editor.statusItem.waitFor({ state: "hidden" });
  await editor.page.locator('[id="status.problems"]:not([aria-label*="Errors"])').waitFor();
});

test("Treat This File as CESM checks a fragment, and can make that last", async (editor) => {
  await editor.open("fragment.yaml");
  await editor.command("CESM: Treat This File as CESM");
  await editor.notification("treated as CESM").getByRole("button", { name: "Add the Comment" }).click();
  await editor.waitForStatus(/Checked by/);
  await editor.text.click();
  await editor.expectSaved("fragment.yaml", "# cesm: on\nunit:\n  - name: turbine\n");
});

test("Restart Server replaces the process, and the log names it", async (editor) => {
  await editor.openDataset("valley.yaml");
  const first = await onlyServer(editor);
  await editor.command("CESM: Restart Server");
  await onlyServer(editor, first);
  await editor.waitForStatus(/Checked by/);
  await editor.command("CESM: Show Log");
  await editor.page
    .locator(".output-view .view-line", { hasText: /Starting.the.bundled.server/ })
    .first()
    .waitFor();
});

test("a server that dies is replaced", async (editor) => {
  await editor.openDataset("valley.yaml");
  const first = await onlyServer(editor);
  process.kill(first, "SIGKILL");
  await onlyServer(editor, first);
  await editor.waitForStatus(/Checked by/);
});

test("Check a File from Disk lists the problems of a file that is not open", async (editor) => {
  await editor.command("CESM: Check a File from Disk");
  const problem = editor.page.locator(".markers-panel .monaco-list-row", { hasText: "twon" });
  await editor.chooseFile(join(editor.installation.workspace, "closed.yaml"));
  await problem.first().waitFor();
});
