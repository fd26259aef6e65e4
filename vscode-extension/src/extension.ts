import * as vscode from "vscode";
import { registerActions } from "./actions/register";
import { registerAuthoring } from "./authoring/register";
import { makeDatasetsComfortable } from "./comfort";
import { FileChecker } from "./commands/checkFile";
import { layOutDaily } from "./commands/layOutDaily";
import { newDataset } from "./commands/newDataset";
import { showReferences } from "./commands/showReferences";
import { treatAsCesm } from "./commands/treatAsCesm";
import { registerComparing } from "./comparing/register";
import { watchForDatasets } from "./datasetWatcher";
import { showNetwork } from "./network/showNetwork";
import { Server } from "./server/server";
import { showStatusItem } from "./statusItem";
import { registerTables } from "./tables/register";

let activeServer: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("CESM", { log: true });
  const server = new Server(context, log);
  const fileChecker = new FileChecker(server);
  activeServer = server;

  const commands = {
    "cesm.showNetwork": (uri?: vscode.Uri) => showNetwork(context.extensionUri, server, uri, context.workspaceState),
    "cesm.newDataset": () => newDataset(server),
    "cesm.treatAsCesm": treatAsCesm,
    "cesm.layOutDaily": () => layOutDaily(server),
    "cesm.checkFile": (uri?: vscode.Uri) => fileChecker.check(uri),
    "cesm.installPackages": () => server.installPackages(),
    "cesm.restart": () => server.restart(),
    "cesm.showLog": () => log.show(true),
    "cesm.showReferences": showReferences,
  };
  context.subscriptions.push(
    fileChecker,
    showStatusItem(server),
    watchForDatasets(server),
    makeDatasetsComfortable(server, context.globalState),
    ...[registerActions, registerAuthoring, registerComparing, registerTables].map((register) => register(server)),
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(name, run)),
  );
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}
