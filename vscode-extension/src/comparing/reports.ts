import { posix } from "node:path";
import * as vscode from "vscode";

const SCHEME = "cesm-changes";

/** The latest report on each dataset, as a read-only Markdown document. */
export class Reports implements vscode.TextDocumentContentProvider {
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(SCHEME, this);

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.path) ?? "This comparison is out of date. Compare again.";
  }

  async show(dataset: vscode.Uri, markdown: string): Promise<void> {
    const { dir, base } = posix.parse(dataset.path);
    const uri = vscode.Uri.from({ scheme: SCHEME, path: posix.join("/", dir, `Changes in ${base}.md`) });
    this.texts.set(uri.path, markdown);
    this.changed.fire(uri);
    if (!vscode.extensions.getExtension("vscode.markdown-language-features")) {
      await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside });
      return;
    }
    // From the dataset's own group, or each report would open one more to the side of the last.
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri === dataset);
    if (editor) await vscode.window.showTextDocument(editor.document, editor.viewColumn);
    await vscode.commands.executeCommand("markdown.showPreviewToSide", uri);
  }

  dispose(): void {
    this.registration.dispose();
    this.changed.dispose();
  }
}
