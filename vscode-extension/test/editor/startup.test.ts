import assert from "node:assert/strict";
import { readdirSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { VALLEY } from "./harness/datasets";
import { editorTests } from "./harness/session";

const LEAVES_A_MARK = 'open(__file__ + ".ran", "w")\n';

const test = editorTests({
  restrictedMode: true,
  files: {
    "valley.yaml": VALLEY,
    "second.yaml": VALLEY,
    ".vscode/settings.json": JSON.stringify({ "cesm.server.path": "${workspaceFolder}/cesm-lsp" }),
    "cesm-lsp": '#!/bin/sh\n: > "$0.ran"\n',
    "cesm_lsp.py": LEAVES_A_MARK,
    "json.py": LEAVES_A_MARK,
    "sitecustomize.py": LEAVES_A_MARK,
  },
});

test("without Python, one message says what to do, and Try Again works once there is one", async (editor) => {
  const programs = dirname(editor.installation.python);
  renameSync(programs, `${programs}-away`);
  try {
    await editor.open("valley.yaml");
    await editor.waitForStatus(/Not checked\. CESM needs Python 3\.11 or later/);
    await editor.open("second.yaml");
    await editor.command("Notifications: Show Notifications");
  } finally {
    renameSync(`${programs}-away`, programs);
  }
  const messages = editor.page.locator(".notifications-center .notification-list-item", { hasText: "CESM" });
  await messages.first().waitFor();
  assert.equal(await messages.count(), 1);
  await messages.getByRole("button", { name: "Try Again" }).click();
  await editor.waitForStatus(/Checked by the bundled server/);
});

test("an untrusted workspace is checked, but none of its programs or modules run", async (editor) => {
  await editor.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  await editor.open("valley.yaml");
  await editor.waitForStatus(/Checked by the bundled server/);
  const { workspace } = editor.installation;
  assert.deepEqual(
    readdirSync(workspace).filter((name) => name.endsWith(".ran")),
    [],
  );
});
