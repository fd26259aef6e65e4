import * as vscode from "vscode";
import type { TextEdit } from "vscode-languageclient/node";
import { SERVED_DOCUMENTS } from "../server/client";
import type { Server } from "../server/server";

const PLAIN_TEXT = "text/plain";
/** Two numbers with something between them that parts cells. Any other paste need not wait for the server. */
const MAY_BE_CELLS = /\d[^\d\n]{0,20}[\t\n;, ][^\d\n]{0,20}\d/;

/** The part of the paste API that is used. It is in VS Code from 1.97, and so not in the types of the oldest one. */
interface PasteApi {
  DocumentDropOrPasteEditKind?: { Text?: { append(...parts: string[]): unknown } };
  DocumentPasteEdit: new (text: string, title: string, kind: unknown) => { additionalEdit?: vscode.WorkspaceEdit };
  languages: {
    registerDocumentPasteEditProvider(
      selector: vscode.DocumentSelector,
      provider: object,
      metadata: { providedPasteEditKinds: unknown[]; pasteMimeTypes: string[] },
    ): vscode.Disposable;
  };
}

/** Makes cells arrive as a list. In an older VS Code they get the quick fix, as in any editor. */
export function registerPaste(server: Server): vscode.Disposable {
  const api = vscode as unknown as PasteApi;
  const kind = api.DocumentDropOrPasteEditKind?.Text?.append("cesm", "list");
  const provider = {
    async provideDocumentPasteEdits(
      document: vscode.TextDocument,
      ranges: readonly vscode.Range[],
      data: vscode.DataTransfer,
      _context: unknown,
      cancellation: vscode.CancellationToken,
    ) {
      const edit = await listEdit(server, document, ranges, data, cancellation);
      if (!edit) return undefined;
      // Inserted text would be indented afresh, as a snippet is, and could not reach beyond the selection.
      const paste = new api.DocumentPasteEdit("", "Paste as a CESM list", kind);
      paste.additionalEdit = new vscode.WorkspaceEdit();
      paste.additionalEdit.set(document.uri, [edit]);
      return [paste];
    },
  };
  try {
    const metadata = { providedPasteEditKinds: [kind], pasteMimeTypes: [PLAIN_TEXT] };
    if (kind) return api.languages.registerDocumentPasteEditProvider(SERVED_DOCUMENTS, provider, metadata);
  } catch {
    // While the API was only proposed, it existed and refused to be called.
  }
  return vscode.Disposable.from();
}

async function listEdit(
  server: Server,
  document: vscode.TextDocument,
  [range, ...others]: readonly vscode.Range[],
  data: vscode.DataTransfer,
  cancellation: vscode.CancellationToken,
): Promise<vscode.TextEdit | undefined> {
  if (!range || others.length > 0 || server.state.kind !== "running" || !server.statusOf(document.uri)) return;
  const { client } = server.state;
  const text = await data.get(PLAIN_TEXT)?.asString();
  if (!text || !MAY_BE_CELLS.test(text)) return;
  const convert = client.code2ProtocolConverter;
  const params = { textDocument: { uri: convert.asUri(document.uri) }, range: convert.asRange(range), text };
  const edit = await client.sendRequest<TextEdit | null>("cesm/paste", params, cancellation);
  return client.protocol2CodeConverter.asTextEdit(edit);
}
