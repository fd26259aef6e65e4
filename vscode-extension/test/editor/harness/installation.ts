import assert from "node:assert/strict";
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import manifest from "../../../package.json";
import { eventually } from "./eventually";
import { codeServer } from "./installCodeServer";

const VSIX = resolve(`${manifest.name}-${manifest.version}.vsix`);

const QUIET_SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.languageDetection": false,
  "workbench.editor.enablePreview": false,
  "workbench.editor.useModal": "off",
  "workbench.editorLargeFileConfirmation": 1000,
  "workbench.quickOpen.closeOnFocusLost": false,
  "workbench.reduceMotion": "on",
  "security.workspace.trust.startupPrompt": "never",
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  // So that settings arrive as they are typed.
  "[jsonc]": {
    "editor.autoClosingBrackets": "never",
    "editor.autoClosingQuotes": "never",
    "editor.autoSurround": "never",
  },
};

export interface Setup {
  /** The workspace, by relative path. */
  files: Record<string, string>;
  settings?: Record<string, unknown>;
  /** Files for the extensions folder. */
  otherExtensions?: Record<string, string>;
  restrictedMode?: boolean;
}

/** A fresh VS Code with the packaged extension, whose only Python has nothing installed. */
export class Installation {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "cesm-")));
  readonly workspace = join(this.root, "island");
  /** The space stands for `Program Files`. */
  readonly python = join(this.root, "bare pythön", "bin", "python3");
  private process: ChildProcess | undefined;

  constructor(private readonly setup: Setup) {
    writeFiles(this.workspace, setup.files);
    writeFiles(join(this.root, "extensions"), setup.otherExtensions ?? {});
    writeFiles(this.root, { "data/User/settings.json": this.settings({}) });
    execFileSync("python3", ["-m", "venv", "--without-pip", dirname(dirname(this.python))]);
  }

  /** Resolves to the editor's host and port. */
  async start(): Promise<string> {
    const env = {
      HOME: this.root,
      LANG: "C.UTF-8",
      EXTENSIONS_GALLERY: "{}",
      PATH: dirname(this.python),
      // Stops the editor from asking a login shell for a fuller PATH.
      VSCODE_CLI: "1",
      // The extension must withhold this from Python.
      PYTHONPATH: this.workspace,
    };
    const args = [codeServer.entry, "--user-data-dir", "data", "--extensions-dir", "extensions"];
    execFileSync(codeServer.node, [...args, "--install-extension", VSIX], { env, cwd: this.root });
    args.push("--bind-addr", "127.0.0.1:0", "--auth", "none");
    args.push("--disable-telemetry", "--disable-update-check", "--disable-proxy");
    if (!this.setup.restrictedMode) args.push("--disable-workspace-trust");

    let output = "";
    this.process = spawn(codeServer.node, args, { env, cwd: this.root, detached: true });
    // Its own process group does not hear Ctrl+C.
    process.once("exit", () => this.kill());
    process.once("SIGTERM", () => process.exit(1));
    for (const stream of [this.process.stdout, this.process.stderr])
      stream?.on("data", (data) => (output += String(data)));
    return eventually(() => /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output)?.[1] ?? assert.fail(output));
  }

  /** The text of the user's settings: those of the setup, and these. */
  settings(more: Record<string, unknown>): string {
    return JSON.stringify({ ...QUIET_SETTINGS, ...this.setup.settings, ...more });
  }

  read(name: string): string {
    return readFileSync(join(this.workspace, name), "utf8");
  }

  /** The language servers that this editor has running. */
  serverProcessIds(): number[] {
    return execFileSync("ps", ["-A", "-ww", "-o", "pid=,args="], { encoding: "utf8" })
      .split("\n")
      .filter((line) => line.includes(this.root) && line.includes("serve --stdio"))
      .map((line) => parseInt(line));
  }

  async remove(): Promise<void> {
    if (this.process && this.kill()) await once(this.process, "exit");
    rmSync(this.root, { recursive: true, force: true, maxRetries: 10 });
  }

  /** Ends the whole group, which includes the extension host and the language server. False if it had ended. */
  private kill(): boolean {
    const { pid, exitCode, signalCode } = this.process ?? {};
    return pid !== undefined && exitCode === null && signalCode === null && process.kill(-pid, "SIGKILL");
  }
}

function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
