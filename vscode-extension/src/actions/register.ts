import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { toRange } from "../ranges";
import type { Server } from "../server/server";

const PROMPTS: Partial<Record<string, string>> = {
  rename: "editor.action.rename",
  suggest: "editor.action.triggerSuggest",
};

/** Follows an action's edit: the cursor goes to a field of the new entity, and a box may open there. */
async function goOnAt(server: Server, uri: string, collection: string, name: string, field: string, prompt: string) {
  const client = await server.start();
  const place = await client?.sendRequest<Range | null>("cesm/locate", {
    textDocument: { uri },
    collection,
    name,
    field,
  });
  const editor = vscode.window.activeTextEditor;
  if (!place || editor?.document.uri.toString() !== vscode.Uri.parse(uri).toString()) return;
  await vscode.window.showTextDocument(editor.document, { viewColumn: editor.viewColumn, selection: toRange(place) });
  const command = PROMPTS[prompt];
  // Not awaited: it ends only when the user has answered.
  if (command) void vscode.commands.executeCommand(command);
}

export function registerActions(server: Server): vscode.Disposable {
  return vscode.commands.registerCommand("cesm.goOnAt", (...where: [string, string, string, string, string]) =>
    goOnAt(server, ...where),
  );
}
