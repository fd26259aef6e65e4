import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { WorkDoneProgress } from "vscode-languageclient/node";
import { mayBeDataset } from "../recognition";
import { SERVED_DOCUMENTS, type Client } from "../server/client";
import type { Server } from "../server/server";
import { withoutLinks } from "../wording";
import type { Results } from "./protocol";

export function activeDataset(server: Server): vscode.TextDocument | undefined {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !vscode.languages.match(SERVED_DOCUMENTS, document)) return undefined;
  const isDataset =
    server.statusOf(document.uri) ?? mayBeDataset(document.uri.path, document.languageId, document.getText());
  return isDataset ? document : undefined;
}

export async function runningClient(server: Server): Promise<Client> {
  const client = await server.start();
  // The user has been told why.
  if (!client) throw new vscode.CancellationError();
  return client;
}

/** Shows its progress, and can be cancelled there. */
export async function request<Method extends keyof Results>(
  client: Client,
  method: Method,
  document: vscode.TextDocument,
  params: object,
  title: string,
): Promise<Results[Method]> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, async (progress, cancellation) => {
    const workDoneToken = randomUUID();
    let shown = 0;
    const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (value) => {
      if (value.kind !== "report") return;
      const increment = Math.max((value.percentage ?? 0) - shown, 0);
      shown += increment;
      progress.report({ message: withoutLinks(value.message ?? ""), increment });
    });
    try {
      const textDocument = { uri: client.code2ProtocolConverter.asUri(document.uri) };
      const all = { textDocument, workDoneToken, ...params };
      const result = await client.sendRequest<Results[Method] | null>(method, all, cancellation);
      if (!result) throw new Error("This file is not a CESM dataset, or is too large for the editor.");
      return result;
    } catch (error) {
      throw cancellation.isCancellationRequested ? new vscode.CancellationError() : error;
    } finally {
      listener.dispose();
    }
  });
}
