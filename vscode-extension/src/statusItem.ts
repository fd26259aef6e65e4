import * as vscode from "vscode";
import { mayBeDataset } from "./recognition";
import { SERVED_DOCUMENTS } from "./server/client";
import type { Server } from "./server/server";
import { problemSummary } from "./wording";

/** Shows, for the active dataset, that it is being checked and by which server. */
export function showStatusItem(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("cesm.status", vscode.StatusBarAlignment.Right, 101);
  item.name = "CESM";
  item.command = { command: "workbench.action.quickOpen", title: "CESM commands", arguments: [">CESM: "] };

  function update(): void {
    const document = vscode.window.activeTextEditor?.document;
    const appearance = document && appearanceFor(server, document);
    void vscode.commands.executeCommand("setContext", "cesm.datasetIsActive", appearance !== undefined);
    if (!appearance) {
      item.hide();
      return;
    }
    item.text = `$(${appearance.icon}) CESM`;
    item.tooltip = appearance.tooltip;
    item.accessibilityInformation = { label: `CESM: ${appearance.tooltip}` };
    item.backgroundColor =
      server.state.kind === "failed" ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  }

  update();
  return vscode.Disposable.from(item, server.onDidChange(update), vscode.window.onDidChangeActiveTextEditor(update));
}

function appearanceFor(server: Server, document: vscode.TextDocument): { icon: string; tooltip: string } | undefined {
  const { state } = server;
  if (state.kind === "idle" || !vscode.languages.match(SERVED_DOCUMENTS, document)) return undefined;
  if (state.kind !== "running") {
    if (!mayBeDataset(document.uri.path, document.languageId, document.getText())) return undefined;
    return state.kind === "failed"
      ? { icon: "circle-slash", tooltip: `Not checked. ${state.reason}` }
      : { icon: "sync~spin", tooltip: "Starting the server…" };
  }
  const status = server.statusOf(document.uri);
  if (!status) return undefined;
  if (status.busy) return { icon: "sync~spin", tooltip: `Being checked by ${state.launch.description}` };
  return {
    icon: status.errors > 0 ? "error" : status.warnings > 0 ? "warning" : "check",
    tooltip: `Found ${problemSummary(status.errors, status.warnings)}. Checked by ${state.launch.description}`,
  };
}
