import * as vscode from "vscode";
import { mayBeDataset } from "../recognition";
import { SERVED_DOCUMENTS } from "../server/client";
import type { Server } from "../server/server";
import { NetworkPanel } from "./panel";

const panels = new Map<vscode.TextDocument, NetworkPanel>();

export async function showNetwork(
  extensionUri: vscode.Uri,
  server: Server,
  uri: vscode.Uri | undefined,
  memory: vscode.Memento,
): Promise<void> {
  const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  if (!document || !isDataset(server, document)) {
    void vscode.window.showInformationMessage(
      'Open a CESM dataset to see its network. If this file is one, run "CESM: Treat This File as CESM". ' +
        "Files over 50 MB cannot be drawn.",
    );
    return;
  }
  const open = panels.get(document);
  if (open) open.reveal();
  else panels.set(document, new NetworkPanel(extensionUri, server, document, memory, () => panels.delete(document)));
  await server.start();
}

function isDataset(server: Server, document: vscode.TextDocument): boolean {
  if (!vscode.languages.match(SERVED_DOCUMENTS, document)) return false;
  return !!server.statusOf(document.uri) || mayBeDataset(document.uri.path, document.languageId, document.getText());
}
