import * as vscode from "vscode";
import { CodeActionRequest, CodeActionResolveRequest, type CodeAction } from "vscode-languageclient/node";
import { MOST_LINES } from "../editorLimits";
import type { Server } from "../server/server";
import { reasonOf, withoutLinks } from "../wording";

const START = { line: 0, character: 0 };

/** Nothing where no series would change. */
export async function dailyAction(server: Server, document: vscode.TextDocument): Promise<CodeAction | undefined> {
  const client = await server.start();
  const actions = await client?.sendRequest(CodeActionRequest.type, {
    textDocument: { uri: client.code2ProtocolConverter.asUri(document.uri) },
    range: { start: START, end: START },
    context: { diagnostics: [], only: ["source.layOutDaily"] },
  });
  return actions?.[0] as CodeAction | undefined;
}

export function needsReopening(document: vscode.TextDocument): boolean {
  return document.lineCount > MOST_LINES && !document.isUntitled;
}

/** Acts on the active file, unless it is given another. */
export async function layOutDaily(server: Server, uri = vscode.window.activeTextEditor?.document.uri): Promise<void> {
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri?.toString());
  if (!document || !server.statusOf(document.uri)) {
    void vscode.window.showInformationMessage("Open a CESM dataset to lay out its series.");
    return;
  }
  const wasTooLarge = needsReopening(document);
  const progress = { location: vscode.ProgressLocation.Notification, title: "Writing the series one day a line" };
  try {
    await vscode.window.withProgress(progress, async () => {
      if (!(await rewrite(server, document))) {
        void vscode.window.showInformationMessage("No series is left to lay out. Those with comments inside are kept.");
      } else if (wasTooLarge && (await document.save())) {
        await reopen(document.uri);
      }
    });
  } catch (error) {
    void vscode.window.showErrorMessage(withoutLinks(reasonOf(error)));
  }
}

async function rewrite(server: Server, document: vscode.TextDocument): Promise<boolean> {
  const { version } = document;
  const [client, action] = [await server.start(), await dailyAction(server, document)];
  if (!client || !action) return false;
  const { edit } = await client.sendRequest(CodeActionResolveRequest.type, action);
  const changes = await client.protocol2CodeConverter.asWorkspaceEdit(edit);
  if (!changes || document.version !== version || !(await vscode.workspace.applyEdit(changes))) {
    throw new Error("The file changed meanwhile, so its series were left as they are. Try again.");
  }
  return true;
}

/** VS Code leaves large-file mode only when it reads the file afresh. */
async function reopen(uri: vscode.Uri): Promise<void> {
  const tabs = vscode.window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString());
  if (!tabs[0]) return;
  const { viewColumn } = tabs[0].group;
  await vscode.window.tabGroups.close(tabs);
  await vscode.commands.executeCommand("vscode.open", uri, { viewColumn, preview: false });
}
