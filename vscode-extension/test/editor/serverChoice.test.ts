import { placeAfter, VALLEY } from "./harness/datasets";
import { editorTests } from "./harness/session";

const SETTINGS = '{ "cesm.server.path": "" }';

// Microsoft's Python extension is not on npm, so this plays the part of its API that is used.
const PYTHON_EXTENSION = {
  "ms-python.python-1.0.0/package.json": JSON.stringify({
    ...{ publisher: "ms-python", name: "python", version: "1.0.0" },
    ...{ engines: { vscode: "^1.91.0" }, main: "main.js", activationEvents: [] },
  }),
  "ms-python.python-1.0.0/main.js": `
    const vscode = require("vscode");
    exports.activate = () => ({
      environments: {
        getActiveEnvironmentPath: () => ({ path: vscode.workspace.workspaceFolders[0].uri.fsPath + "/.venv/bin/python" }),
        resolveEnvironment: async ({ path }) => ({ executable: { uri: vscode.Uri.file(path) } }),
        onDidChangeActiveEnvironmentPath: new vscode.EventEmitter().event,
      },
    });`,
};

const test = editorTests({
  otherExtensions: PYTHON_EXTENSION,
  files: {
    "valley.yaml": VALLEY,
    ".vscode/settings.json": SETTINGS,
    ".venv/bin/cesm-lsp": '#!/bin/sh\nexec python3 "$HOME"/extensions/cesm-lsp.cesm-*/python/run_bundled.py "$@"\n',
  },
});

test("the cesm-lsp of the selected environment is preferred to the bundled one", async (editor) => {
  await editor.open("valley.yaml");
  await editor.waitForStatus(/Checked by cesm-lsp \S+ at .*\.venv\/bin\/cesm-lsp/);
});

test("a wrong cesm.server.path is reported as soon as it is set", async (editor) => {
  await editor.openDataset("valley.yaml");
  await editor.open(".vscode/settings.json");
  await editor.goTo(...placeAfter(SETTINGS, ': "'));
  await editor.page.keyboard.insertText("nowhere");
  await editor.expectSaved(".vscode/settings.json", '{ "cesm.server.path": "nowhere" }');
  await editor.notification("names nowhere, but there is no such program").waitFor();
  await editor.open("valley.yaml");
  await editor.waitForStatus(/Not checked/);
});
