import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";

const PATIENCE_MS = 10_000;

interface PythonExtensionApi {
  environments: {
    getActiveEnvironmentPath(): { path: string };
    resolveEnvironment(path: { path: string }): Promise<{ executable: { uri?: vscode.Uri } } | undefined>;
    onDidChangeActiveEnvironmentPath: vscode.Event<unknown>;
  };
}

/** The interpreter chosen in Microsoft's Python extension, where that is installed. */
export class SelectedPython implements vscode.Disposable {
  private subscription: vscode.Disposable | undefined;

  constructor(
    private readonly log: vscode.LogOutputChannel,
    private readonly onChange: () => void,
  ) {}

  async path(): Promise<string | undefined> {
    try {
      return await Promise.race([this.ask(), sleep(PATIENCE_MS, undefined)]);
    } catch (error) {
      this.log.warn("The Python extension did not name an interpreter.", error);
      return undefined;
    }
  }

  private async ask(): Promise<string | undefined> {
    const extension = vscode.extensions.getExtension<PythonExtensionApi>("ms-python.python");
    if (!extension) return undefined;
    const { environments } = await extension.activate();
    this.subscription ??= environments.onDidChangeActiveEnvironmentPath(this.onChange);
    const environment = await environments.resolveEnvironment(environments.getActiveEnvironmentPath());
    return environment?.executable.uri?.fsPath;
  }

  dispose(): void {
    this.subscription?.dispose();
  }
}
