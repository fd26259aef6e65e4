import * as vscode from "vscode";
import { mayBeDataset } from "./recognition";
import { SERVED_DOCUMENTS } from "./server/client";
import type { Server } from "./server/server";

const RECHECK_DELAY_MS = 300;

/** Starts the server when the first dataset is opened, pasted or typed. */
export function watchForDatasets(server: Server): vscode.Disposable {
  const edited = new Set<vscode.TextDocument>();
  // Someone who switches a document back to plain text means it.
  const switchedToYaml = new WeakSet<vscode.TextDocument>();
  let timer: NodeJS.Timeout | undefined;

  function consider(document: vscode.TextDocument): void {
    const isDataset = () => mayBeDataset(document.uri.path, document.languageId, document.getText());
    if (document.isUntitled && document.languageId === "plaintext") {
      if (switchedToYaml.has(document) || !isDataset()) return;
      switchedToYaml.add(document);
      void vscode.languages.setTextDocumentLanguage(document, "yaml");
    } else if (server.state.kind === "idle" && vscode.languages.match(SERVED_DOCUMENTS, document) && isDataset()) {
      void server.start();
    }
  }

  function considerEdited(): void {
    for (const document of edited) if (!document.isClosed) consider(document);
    edited.clear();
  }

  vscode.workspace.textDocuments.forEach(consider);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      edited.add(document);
      timer ??= setTimeout(() => {
        timer = undefined;
        considerEdited();
      }, RECHECK_DELAY_MS);
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
