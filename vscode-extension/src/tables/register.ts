import * as vscode from "vscode";
import type { Server } from "../server/server";
import { reasonOf } from "../wording";
import { exportTables } from "./exportTables";
import { importTables } from "./importTables";
import { registerPaste } from "./paste";
import { Previews } from "./previews";

export function registerTables(server: Server): vscode.Disposable {
  const previews = new Previews();
  return vscode.Disposable.from(
    previews,
    registerPaste(server),
    command("cesm.exportTables", "Nothing was exported.", () => exportTables(server)),
    command("cesm.importTables", "Nothing was imported.", () => importTables(server, previews)),
  );
}

export function command(name: string, failure: string, run: () => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(name, async () => {
    try {
      await run();
    } catch (error) {
      if (error instanceof vscode.CancellationError) return;
      // A notification would be cut short before the cause.
      void vscode.window.showErrorMessage(failure, { modal: true, detail: reasonOf(error) });
    }
  });
}
