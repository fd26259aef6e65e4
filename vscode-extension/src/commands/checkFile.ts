import { basename } from "node:path";
import * as vscode from "vscode";
import { toRange } from "../ranges";
import { showFailure } from "../server/failureMessage";
import type { Launch } from "../server/findServer";
import type { Server } from "../server/server";
import { problemSummary, reasonOf, withoutLinks } from "../wording";
import { checkOnDisk, type Finding } from "./diskCheck";

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  hint: vscode.DiagnosticSeverity.Hint,
};

/** Checks files that VS Code will not hand to an extension, those over 50 MB. */
export class FileChecker implements vscode.Disposable {
  private readonly problems = vscode.languages.createDiagnosticCollection("cesm-on-disk");
  private readonly subscription: vscode.Disposable;

  constructor(private readonly server: Server) {
    // The server's findings for an open file replace these.
    this.subscription = server.onDidChange((uri) => {
      if (uri && this.isCheckedLive(uri)) this.problems.delete(uri);
    });
  }

  async check(given?: vscode.Uri): Promise<void> {
    const uri = given ?? (await askForFile());
    const launch = uri && (await this.server.findLaunch().catch((error: unknown) => void showFailure(error)));
    if (!launch) return;
    const name = withoutLinks(basename(uri.fsPath));
    const cancellation = new AbortController();
    try {
      const findings = await checkWithProgress(launch, uri, `Checking ${name}`, cancellation);
      this.problems.set(uri, this.isCheckedLive(uri) ? [] : findings.map(toDiagnostic));
      const count = (severity: string) => findings.filter((finding) => finding.severity === severity).length;
      const [errors, warnings] = [count("error"), count("warning")];
      void vscode.window.showInformationMessage(`${name}: ${problemSummary(errors, warnings)}.`);
      if (errors + warnings > 0) await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
    } catch (error) {
      if (cancellation.signal.aborted) return;
      void vscode.window.showErrorMessage(`${name} could not be checked: ${withoutLinks(reasonOf(error))}`);
    }
  }

  /** A document can linger after its tab is closed, but its problems are then no longer listed. */
  private isCheckedLive(uri: vscode.Uri): boolean {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    return !!this.server.statusOf(uri) && tabs.some((tab) => fileIn(tab)?.toString() === uri.toString());
  }

  dispose(): void {
    this.subscription.dispose();
    this.problems.dispose();
  }
}

function fileIn(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  return tab?.input instanceof vscode.TabInputText && tab.input.uri.scheme === "file" ? tab.input.uri : undefined;
}

async function askForFile(): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: "Check a CESM dataset",
    openLabel: "Check",
    // A file over the limit has a tab, but no text editor that an extension can see.
    defaultUri: fileIn(vscode.window.tabGroups.activeTabGroup.activeTab),
    filters: { YAML: ["yaml", "yml"], "All files": ["*"] },
  });
  return chosen?.[0];
}

function checkWithProgress(launch: Launch, uri: vscode.Uri, title: string, cancellation: AbortController) {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, (_progress, token) => {
    token.onCancellationRequested(() => cancellation.abort());
    return checkOnDisk(launch, uri.fsPath, cancellation.signal);
  });
}

function toDiagnostic({ range, message, severity, code }: Finding): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(toRange(range), message, SEVERITIES[severity]), { code, source: "cesm" });
}
