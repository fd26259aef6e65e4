import * as vscode from "vscode";
import type { TextEdit } from "vscode-languageclient/node";
import { toRange } from "../ranges";

/** Ends a completion whose parts lie too far apart for one snippet. The texts are snippets that share their stops. */
export async function insertParts(uri: string, parts: TextEdit[]): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.set(
    vscode.Uri.parse(uri),
    parts.map(({ range, newText }) => new vscode.SnippetTextEdit(toRange(range), new vscode.SnippetString(newText))),
  );
  await vscode.workspace.applyEdit(edit);
}
