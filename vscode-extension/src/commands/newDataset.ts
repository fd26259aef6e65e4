import * as vscode from "vscode";
import type { Server } from "../server/server";

export async function newDataset(server: Server): Promise<void> {
  const client = await server.start();
  if (!client) return;
  const { snippet } = await client.sendRequest<{ snippet: string }>("cesm/template", {});
  const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "cesm" }));
  await editor.insertSnippet(new vscode.SnippetString(snippet));
}
