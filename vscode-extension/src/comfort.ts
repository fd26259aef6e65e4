import * as vscode from "vscode";
import { DailyOffer } from "./dailyOffer";
import type { Server } from "./server/server";

/** Makes each dataset comfortable to edit, once the server has found that it is neither excluded nor turned off. */
export function makeDatasetsComfortable(server: Server, memory: vscode.Memento): vscode.Disposable {
  const offer = new DailyOffer(server, memory);
  // Someone who switches a document back to YAML means it.
  const switched = new WeakSet<vscode.TextDocument>();

  return server.onDidChange((uri) => {
    if (!uri || server.statusOf(uri)?.busy !== false) return;
    const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
    if (!document) return;
    const maySwitch = vscode.workspace.getConfiguration("cesm").get("switchLanguage") === true;
    if (document.languageId === "yaml" && maySwitch && !switched.has(document)) {
      switched.add(document);
      // VS Code ties indenting and word suggestions to the language. The document is then checked again.
      void vscode.languages.setTextDocumentLanguage(document, "cesm");
    } else {
      if (document.languageId === "cesm") switched.add(document);
      void offer.consider(document);
    }
  });
}
