import * as vscode from "vscode";
import { DiagnosticSeverity, DocumentDiagnosticRequest } from "vscode-languageclient/node";
import type { Client } from "../server/client";
import type { Server } from "../server/server";
import { problemSummary, withoutLinks } from "../wording";
import { answered, askIfFolder, askToType, folderOf, settle, withoutIcons } from "./asking";
import type { Previews } from "./previews";
import type { Imported, ImportOptions } from "./protocol";
import { activeDataset, request, runningClient } from "./request";

const TITLE = "Import Tables";

/** Into the active dataset, or else into a new one. */
export async function importTables(server: Server, previews: Previews): Promise<void> {
  const active = activeDataset(server);
  const uris = await chooseSources(active);
  const client = await runningClient(server);
  const document = active ?? (await newDocument());
  const sources = uris.map((uri) => client.code2ProtocolConverter.asUri(uri));
  let options: ImportOptions = {};
  for (;;) {
    const result = await request(client, "cesm/importTables", document, { sources, ...options }, "Importing tables");
    if ("question" in result) {
      options = await settle(result.question, options);
      continue;
    }
    const edits = await client.protocol2CodeConverter.asTextEdits(result.edits);
    requireVersion(document, result.version);
    const other = await previews.showWhile(document, edits, () => review(result, options, previews));
    if (other) {
      options = other;
      continue;
    }
    await applyAt(document, result.version, edits);
    const verdict = `Imported: ${result.summary}. The check finds ${await findings(client, document)}.`;
    void vscode.window.showInformationMessage(withoutLinks(verdict));
    return;
  }
}

async function chooseSources(document: vscode.TextDocument | undefined): Promise<vscode.Uri[]> {
  const title = document ? TITLE : `${TITLE} into a New Dataset`;
  const kind = (await askIfFolder(title, "Excel workbook or CSV files"))
    ? { canSelectFiles: false, canSelectFolders: true }
    : { canSelectMany: true, filters: { Tables: ["xlsx", "xlsm", "csv", "tsv", "txt"] } };
  return answered(
    vscode.window.showOpenDialog({ ...kind, title, openLabel: "Import", defaultUri: folderOf(document) }),
  );
}

async function newDocument(): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument({ language: "cesm" });
  await vscode.window.showTextDocument(document);
  return document;
}

/** Other options to try, or nothing if the import is to be applied. */
async function review(
  result: Imported,
  options: ImportOptions,
  previews: Previews,
): Promise<ImportOptions | undefined> {
  const apply = { label: "$(check) Apply", description: "One undo takes it back" };
  const list = { label: "$(list-unordered) List the changes" };
  const scale = { label: "Multiply the series…", description: options.scale && `by ${options.scale}` };
  const prune = { label: `${options.prune ? "Keep" : "Remove"} what the tables have no row or column for` };
  const notes = result.notes.map((note) => ({ label: "$(info) Note", detail: withoutIcons(note) }));
  const items = [...(result.edits.length > 0 ? [apply, list] : []), scale, prune, ...notes];
  const prompt = { title: `${TITLE}: ${result.summary}`, placeHolder: "Escape leaves the dataset as it is" };
  for (;;) {
    const choice = await answered(vscode.window.showQuickPick(items, { ...prompt, ignoreFocusOut: true }));
    if (choice === apply) return undefined;
    if (choice === scale) return { ...options, scale: await askToType("scale", undefined, options.scale) };
    if (choice === prune) return { ...options, prune: !options.prune };
    previews.showList([...result.notes, ...result.changes]);
  }
}

function requireVersion(document: vscode.TextDocument, version: number): void {
  if (document.version !== version || document.isClosed) throw new Error("The dataset changed meanwhile. Try again.");
}

export async function applyAt(document: vscode.TextDocument, version: number, edits: vscode.TextEdit[]): Promise<void> {
  await vscode.window.showTextDocument(document);
  requireVersion(document, version);
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error("The editor did not take the change. Try again.");
}

async function findings(client: Client, document: vscode.TextDocument): Promise<string> {
  const textDocument = { uri: client.code2ProtocolConverter.asUri(document.uri) };
  const report = await client.sendRequest(DocumentDiagnosticRequest.type, { textDocument });
  const count = (level: DiagnosticSeverity) =>
    "items" in report ? report.items.filter(({ severity }) => severity === level).length : 0;
  return problemSummary(count(DiagnosticSeverity.Error), count(DiagnosticSeverity.Warning));
}
