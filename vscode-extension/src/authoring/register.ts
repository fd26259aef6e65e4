import * as vscode from "vscode";
import type { Server } from "../server/server";
import { command } from "../tables/register";
import { insertParts } from "./insertParts";
import { setTimeline } from "./setTimeline";

export function registerAuthoring(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    command("cesm.setTimeline", "The timeline is left as it is.", () => setTimeline(server)),
    vscode.commands.registerCommand("cesm.insertParts", insertParts),
  );
}
