import { basename } from "node:path";
import * as vscode from "vscode";

const SCHEME = "cesm-import";

/** Read-only views of what an import would do. */
export class Previews implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private count = 0;
  private list: vscode.OutputChannel | undefined;
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: (uri) => this.texts.get(uri.toString()),
  });

  /** Shows the document beside its edited text, for as long as the decision takes. */
  async showWhile<Decision>(
    document: vscode.TextDocument,
    edits: vscode.TextEdit[],
    decide: () => Promise<Decision>,
  ): Promise<Decision> {
    const name = basename(document.fileName);
    try {
      if (edits.length > 0) {
        // Both sides are copies: closing a view of unsaved text could ask whether to save it.
        const sides = [document.getText(), edited(document, edits)].map((text) => this.hold(text));
        await vscode.commands.executeCommand("vscode.diff", ...sides, `${name}: now ↔ imported`, { preview: false });
      }
      return await decide();
    } finally {
      await this.closeAll();
    }
  }

  /** In the panel, where the menu does not cover it. */
  showList(lines: string[]): void {
    this.list ??= vscode.window.createOutputChannel("CESM Import", "diff");
    this.list.replace(lines.join("\n"));
    this.list.show(true);
  }

  dispose(): void {
    this.provider.dispose();
    this.list?.dispose();
  }

  private hold(text: string): vscode.Uri {
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${++this.count}/import.yaml` });
    this.texts.set(uri.toString(), text);
    return uri;
  }

  private async closeAll(): Promise<void> {
    const isOurs = ({ input }: vscode.Tab) =>
      input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME;
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isOurs)));
    this.texts.clear();
  }
}

/** The edits are in order and apart. */
function edited(document: vscode.TextDocument, edits: vscode.TextEdit[]): string {
  const text = document.getText();
  const parts: string[] = [];
  let done = 0;
  for (const { range, newText } of edits) {
    parts.push(text.slice(done, document.offsetAt(range.start)), newText);
    done = document.offsetAt(range.end);
  }
  return parts.join("") + text.slice(done);
}
