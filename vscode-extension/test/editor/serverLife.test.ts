import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { VALLEY } from "./harness/datasets";
import type { Editor } from "./harness/editor";
import { eventually } from "./harness/eventually";
import { editorTests } from "./harness/session";

const policy = (rule: object) => JSON.stringify({ properties: { unit: { items: rule } } });

const test = editorTests({
  files: {
    "valley.yaml": VALLEY,
    "team/cesm.toml": 'house-rules = "policy.json"\n',
    "team/policy.json": policy({ required: ["description"] }),
    "team/governed.yaml": VALLEY,
    "runaway/cesm.toml": 'house-rules = "policy.json"\n',
    "runaway/policy.json": policy({ properties: { description: { pattern: "^([a-z]+_?)+$" } } }),
    "runaway/long.yaml": VALLEY.replace("efficiency: 38", `efficiency: 38\n    description: ${"peaking_".repeat(8)}2`),
    "mute/cesm-lsp": '#!/bin/sh\ncase "$1" in --version) echo cesm-lsp 0 ;; *) kill -STOP $$ ;; esac\n',
    ".vscode/settings.json": "{}",
  },
});

function onlyServer(editor: Editor, other?: number): Promise<number> {
  return eventually(() => {
    const [id, ...rest] = editor.installation.serverProcessIds();
    assert.ok(id !== undefined && id !== other && rest.length === 0);
    return id;
  });
}

test("Restart Server ends a server that answers nothing", async (editor) => {
  await editor.openDataset("valley.yaml");
  const frozen = await onlyServer(editor);
  process.kill(frozen, "SIGSTOP");
  await editor.command("CESM: Restart Server");
  await onlyServer(editor, frozen);
  await editor.waitForStatus(/Checked by/);
});

test("one click installs what house rules need, and a runaway pattern then gets a message", async (editor) => {
  const { root } = editor.installation;
  const wheels = join(root, "wheels");
  mkdirSync(join(root, ".pip"));
  mkdirSync(wheels);
  writeFileSync(join(root, ".pip/pip.conf"), `[global]\nno-index = true\nfind-links = ${wheels}\n`);
  await editor.open("team/governed.yaml");
  await editor.notification("house-rules needs").getByRole("button", { name: "Install" }).click();
  await editor.notification("CESM could not install").waitFor();

  execFileSync(resolve("../.venv/bin/python"), ["test/editor/repack_wheels.py", wheels]);
  await editor.command("CESM: Install Packages for Schema and House Rules");
  await editor.waitForStatus(/1 error/);

  await editor.open("runaway/long.yaml");
  await editor.notification("takes too long").waitFor();
  await editor.waitForStatus(/no errors/);
});

test("a restart or a new setting ends a server that never finished starting", async (editor) => {
  const { workspace } = editor.installation;
  await editor.openDataset("valley.yaml");
  const working = await onlyServer(editor);
  writeFileSync(join(workspace, ".vscode/settings.json"), '{ "cesm.server.path": "mute/cesm-lsp" }');
  const mute = await onlyServer(editor, working);
  await editor.command("CESM: Restart Server");
  await onlyServer(editor, mute);
  writeFileSync(join(workspace, ".vscode/settings.json"), "{}");
  await editor.waitForStatus(/Checked by the bundled server/);
});
