import * as vscode from "vscode";
import { reasonOf, withoutLinks } from "../wording";
import { NoPythonError } from "./findServer";

const ACTIONS = {
  "Get Python": () => vscode.env.openExternal(vscode.Uri.parse("https://www.python.org/downloads/")),
  "Show Log": () => vscode.commands.executeCommand("cesm.showLog"),
  "Open Settings": () => vscode.commands.executeCommand("workbench.action.openSettings", "cesm.server.path"),
  "Try Again": () => vscode.commands.executeCommand("cesm.restart"),
};

export async function showFailure(error: unknown): Promise<void> {
  const choice = await vscode.window.showErrorMessage<keyof typeof ACTIONS>(
    withoutLinks(reasonOf(error)),
    error instanceof NoPythonError ? "Get Python" : "Show Log",
    "Try Again",
    "Open Settings",
  );
  if (choice) await ACTIONS[choice]();
}
