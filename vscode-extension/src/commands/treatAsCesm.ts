import * as vscode from "vscode";
import { OFF_DIRECTIVE } from "../recognition";

const ON_COMMENT = "# cesm: on";

export async function treatAsCesm(): Promise<void> {
  const active = vscode.window.activeTextEditor?.document;
  if (!active) {
    void vscode.window.showInformationMessage("Open the file to treat as CESM first.");
    return;
  }
  const document = await vscode.languages.setTextDocumentLanguage(active, "cesm");
  if (OFF_DIRECTIVE.test(document.getText())) {
    await switchOn(document);
    return;
  }
  const message = `This file is treated as CESM until you close it. The comment "${ON_COMMENT}" makes that last.`;
  void vscode.window.showInformationMessage(message, "Add the Comment").then((add) => add && switchOn(document));
}

async function switchOn(document: vscode.TextDocument): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  const off = OFF_DIRECTIVE.exec(document.getText());
  if (off) edit.replace(document.uri, document.lineAt(document.positionAt(off.index)).range, ON_COMMENT);
  else edit.insert(document.uri, new vscode.Position(0, 0), `${ON_COMMENT}\n`);
  await vscode.workspace.applyEdit(edit);
}
