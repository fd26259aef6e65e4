import { basename } from "node:path";
import * as vscode from "vscode";
import { mayBeDataset } from "../recognition";
import { SERVED_DOCUMENTS } from "../server/client";
import type { Server } from "../server/server";
import { reasonOf, withoutLinks } from "../wording";
import { decodeLike } from "./decoding";
import { lastCommitOf } from "./git";
import { Reports } from "./reports";

const NO_DATASET = 'Open a CESM dataset to compare it. For a file over 50 MB, run "cesm-lsp diff" in a terminal.';

/** What the open dataset is compared with. */
interface Earlier {
  name: string;
  contents: Uint8Array | string;
}

type Answer = { markdown: string } | { refusal: string };

export function registerComparing(server: Server): vscode.Disposable {
  const reports = new Reports();

  async function compare(find: (document: vscode.TextDocument) => Promise<Earlier | undefined>): Promise<void> {
    const document = currentDataset(server);
    if (!document) return void vscode.window.showInformationMessage(NO_DATASET);
    try {
      const earlier = await find(document);
      if (!earlier) return;
      const progress = { location: vscode.ProgressLocation.Window, title: "Comparing" };
      const markdown = await vscode.window.withProgress(progress, () => report(server, document, earlier));
      if (markdown) await reports.show(document.uri, markdown);
    } catch (error) {
      void vscode.window.showWarningMessage(withoutLinks(reasonOf(error)));
    }
  }

  return vscode.Disposable.from(
    reports,
    vscode.commands.registerCommand("cesm.compareWithLastCommit", () => compare(lastCommit)),
    vscode.commands.registerCommand("cesm.compareWithFile", () => compare(chosenFile)),
  );
}

/** While a report has the focus, it is the dataset beside that. */
function currentDataset(server: Server): vscode.TextDocument | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return (activeTextEditor ? [activeTextEditor] : visibleTextEditors)
    .map(({ document }) => document)
    .filter((each) => vscode.languages.match(SERVED_DOCUMENTS, each))
    .find((each) => server.statusOf(each.uri) ?? mayBeDataset(each.uri.path, each.languageId, each.getText()));
}

async function lastCommit({ uri, isUntitled }: vscode.TextDocument): Promise<Earlier> {
  if (isUntitled) throw new Error('This file has never been saved, so it has no commit. Use "Compare with File".');
  return { name: "the last commit", contents: await lastCommitOf(uri.fsPath) };
}

async function chosenFile(document: vscode.TextDocument): Promise<Earlier | undefined> {
  const [uri] =
    (await vscode.window.showOpenDialog({
      title: `Compare ${basename(document.fileName)} with`,
      openLabel: "Compare",
      defaultUri: document.isUntitled ? undefined : vscode.Uri.joinPath(document.uri, ".."),
      filters: { Datasets: ["yaml", "yml", "json"], "All files": ["*"] },
    })) ?? [];
  if (!uri) return undefined;
  const open = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
  if (open === document) return { name: "the saved file", contents: await vscode.workspace.fs.readFile(uri) };
  return {
    name: vscode.workspace.asRelativePath(uri),
    contents: open?.isDirty ? open.getText() : await vscode.workspace.fs.readFile(uri),
  };
}

/** Nothing if the server cannot start, of which the user has been told. */
async function report(server: Server, document: vscode.TextDocument, earlier: Earlier): Promise<string | undefined> {
  const { name, contents } = earlier;
  const client = await server.start();
  const answer = await client?.sendRequest<Answer>("cesm/compare", {
    textDocument: { uri: client.code2ProtocolConverter.asUri(document.uri) },
    text: typeof contents === "string" ? contents : await decodeAsEdited(contents, document),
    names: [name, vscode.workspace.asRelativePath(document.uri)],
  });
  if (answer && "refusal" in answer) throw new Error(answer.refusal);
  return answer?.markdown;
}

/** VS Code tells a document's encoding only from version 1.100 on. */
async function decodeAsEdited(bytes: Uint8Array, document: vscode.TextDocument): Promise<string> {
  const { decode } = vscode.workspace as { decode?: (bytes: Uint8Array, options: object) => Promise<string> };
  const { encoding } = document as { encoding?: string };
  const asEdited = encoding && (await decode?.(bytes, { encoding }).catch(() => undefined));
  return decodeLike(document.getText(), bytes, asEdited);
}
