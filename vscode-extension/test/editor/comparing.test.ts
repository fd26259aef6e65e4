import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Locator } from "playwright-core";
import { placeAfter, VALLEY } from "./harness/datasets";
import type { Editor } from "./harness/editor";
import { editorTests } from "./harness/session";

const GIT = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();
const SCENARIO = VALLEY.replaceAll("gas", '"*gas* <b>"')
  .replace('"*gas* <b>".turbine', '"*gas* <b>.turbine"')
  .replace("[-30, -45, -40]", "[-33, -49.5, -44]")
  .replace("efficiency: 38", "efficiency: 41");
const POLISH = VALLEY.replaceAll("town", "\xa3\xf3d\x9f");

const test = editorTests({
  restrictedMode: true,
  files: { "valley.yaml": VALLEY, "scenario.yaml": SCENARIO, "broken.yaml": `${VALLEY}link: [\n` },
});

function reported(editor: Editor, text: string): Locator {
  return editor.page.frameLocator("iframe.webview").frameLocator("#active-frame").getByText(text);
}

async function compareWith(editor: Editor, name: string): Promise<void> {
  await editor.command("CESM: Compare with File");
  await editor.chooseFile(join(editor.installation.workspace, name));
}

async function expectRefusal(editor: Editor, reason: string): Promise<void> {
  await editor.command("CESM: Compare with Last Commit");
  await editor.notification(reason).waitFor();
}

// The tests build on each other: the folder is trusted, then Git is found, then there is a repository.
test("Restricted Mode compares with a file, and runs no Git", async (editor) => {
  await editor.openDataset("scenario.yaml");
  await expectRefusal(editor, "Git is not run in Restricted Mode");
  await compareWith(editor, "broken.yaml");
  await editor.notification("Cannot compare broken.yaml. Line").waitFor();
  await compareWith(editor, "valley.yaml");
  await reported(editor, "Changes from valley.yaml to scenario.yaml").waitFor();
  await reported(editor, "Renamed gas → *gas* <b>").waitFor();
  await reported(editor, "efficiency 38 → 41 %").waitFor();
  await editor.keepScreenshot("comparison");
});

test("without Git, the command says so", async (editor) => {
  await editor.command("Workspaces: Manage Workspace Trust");
  await editor.page
    .getByRole("button", { name: /^Trust/ })
    .first()
    .click();
  await editor.page.getByText("You trust this folder").waitFor();
  await editor.openDataset("valley.yaml");
  await expectRefusal(editor, "Git was not found");
});

test("the last commit is compared with the unsaved text, in the editor's encoding", async (editor) => {
  const { workspace, root, python } = editor.installation;
  const git = (...args: string[]) => execFileSync(GIT, args, { cwd: workspace, env: { HOME: root }, stdio: "pipe" });
  symlinkSync(GIT, join(dirname(python), "git"));
  await editor.configure({ "files.encoding": "windows1250" });
  writeFileSync(join(workspace, "polish.yaml"), POLISH, "latin1");
  await editor.openDataset("valley.yaml");
  await expectRefusal(editor, "valley.yaml is not in a Git repository");
  git("init");
  git("add", "polish.yaml");
  git("-c", "user.name=A", "-c", "user.email=a@example.org", "commit", "-m", "Add a dataset");
  await expectRefusal(editor, "valley.yaml is not in the last commit");

  await editor.openDataset("polish.yaml");
  await editor.goTo(...placeAfter(POLISH, "capacity: 50"));
  await editor.page.keyboard.insertText("0");
  await editor.command("CESM: Compare with Last Commit");
  await reported(editor, "turbine.Łódź: capacity 50 → 500 MW").waitFor();
  await reported(editor, "1 entity changed.").waitFor();
  await editor.keepScreenshot("last-commit");

  // Now with the Git that VS Code finds.
  await editor.configure({ "files.encoding": "windows1250", "git.enabled": true });
  await editor.open("polish.yaml");
  await editor.page.keyboard.press("Control+z");
  await editor.command("CESM: Compare with Last Commit");
  await reported(editor, "No changes.").waitFor();
});
