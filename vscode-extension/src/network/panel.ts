import { basename } from "node:path";
import * as vscode from "vscode";
import type { Entity, EntitySeries, Finding, Network } from "./protocol";
import { toRange } from "../ranges";
import type { Server } from "../server/server";
import { reasonOf } from "../wording";
import type { Arrangement } from "./arrangement";
import type { FromView, ToView } from "./messages";
import { networkPage } from "./page";

const REFRESH_DELAY_MS = 150;

/** Keeps one network view in step with its document, in both directions. */
export class NetworkPanel {
  private readonly panel: vscode.WebviewPanel;
  private entities: Entity[] = [];
  private editorColumn = vscode.window.activeTextEditor?.viewColumn;
  private timer: NodeJS.Timeout | undefined;
  private latestRefresh = 0;
  private cursorMovedSinceRefresh = true;
  private isClosed = false;

  constructor(
    extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly document: vscode.TextDocument,
    private readonly memory: vscode.Memento,
    onClose: () => void,
  ) {
    const assets = vscode.Uri.joinPath(extensionUri, "dist");
    this.panel = vscode.window.createWebviewPanel(
      "cesm.network",
      `Network: ${basename(document.fileName)}`,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [assets], retainContextWhenHidden: true },
    );
    const subscriptions = vscode.Disposable.from(
      this.panel.webview.onDidReceiveMessage((message: FromView) => this.receive(message)),
      server.onDidChange((uri) => {
        if (!uri || uri.toString() === document.uri.toString()) this.refreshSoon();
      }),
      vscode.workspace.onDidChangeTextDocument((event) => {
        if (event.document === document) this.refreshSoon();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document !== document) return;
        this.cursorMovedSinceRefresh = true;
        // After an edit the ranges are out of date, and the refresh follows the cursor instead.
        if (!this.timer) this.followCursor(textEditor);
      }),
      vscode.workspace.onDidCloseTextDocument(() => {
        // A change of language also counts as closing.
        if (document.isClosed) this.panel.dispose();
      }),
    );
    this.panel.onDidDispose(() => {
      this.isClosed = true;
      clearTimeout(this.timer);
      subscriptions.dispose();
      onClose();
    });
    this.panel.webview.html = networkPage(this.panel.webview, assets);
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  private get memoryKey(): string {
    return `network arrangement ${this.document.uri.toString()}`;
  }

  private async receive(message: FromView): Promise<void> {
    switch (message.type) {
      case "ready": {
        const arrangement = this.memory.get<Arrangement>(this.memoryKey);
        if (arrangement) this.post({ type: "arrangement", arrangement });
        this.cursorMovedSinceRefresh = true;
        return this.refresh();
      }
      case "reveal": {
        const entity = this.entities.find(({ id }) => id === message.id);
        return entity && this.select(toRange(entity.selectionRange), { preserveFocus: true });
      }
      case "revealFinding":
        return this.select(toRange(message.range), { preserveFocus: false });
      case "wantSeries": {
        const data = await this.ask<EntitySeries>("cesm/series", { id: message.id }).catch(() => null);
        this.post({ type: "series", id: message.id, data });
        return;
      }
      case "wantFindings": {
        const findings = await this.ask<Finding[]>("cesm/findings", { id: message.id }).catch(() => null);
        this.post({ type: "findings", id: message.id, findings: findings ?? [] });
        return;
      }
      case "keep":
        // The next untitled document of that name is another dataset.
        if (!this.document.isUntitled) await this.memory.update(this.memoryKey, message.arrangement);
    }
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.latestRefresh++;
    this.timer = setTimeout(() => void this.refresh(), REFRESH_DELAY_MS);
  }

  private async refresh(): Promise<void> {
    const turn = ++this.latestRefresh;
    const answer = await this.ask<Network>("cesm/network").then(
      (network) => network ?? "This file is not recognised as a CESM dataset.",
      reasonOf,
    );
    if (turn !== this.latestRefresh) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (typeof answer === "string") {
      this.post({ type: "notice", text: answer });
      return;
    }
    this.entities = [...answer.nodes, ...answer.edges];
    this.post({ type: "network", network: answer });
    const editor = this.visibleEditor();
    if (editor && this.cursorMovedSinceRefresh) this.followCursor(editor);
  }

  private async ask<Answer>(method: string, parameters = {}): Promise<Answer | null> {
    const { state } = this.server;
    if (state.kind !== "running") throw new Error(state.kind === "failed" ? state.reason : "Starting the server…");
    return state.client.sendRequest(method, { textDocument: { uri: this.document.uri.toString() }, ...parameters });
  }

  private followCursor(editor: vscode.TextEditor): void {
    this.cursorMovedSinceRefresh = false;
    const cursor = editor.selection.active;
    // The innermost: an undefined name lies within the port that refers to it.
    const [entity] = this.entities
      .filter(({ range }) => toRange(range).contains(cursor))
      .sort((a, b) => toRange(b.range).start.compareTo(toRange(a.range).start));
    if (entity) this.post({ type: "cursor", id: entity.id });
  }

  private async select(selection: vscode.Range, options: { preserveFocus: boolean }): Promise<void> {
    this.editorColumn = this.visibleEditor()?.viewColumn ?? this.editorColumn;
    await vscode.window.showTextDocument(this.document, { viewColumn: this.editorColumn, selection, ...options });
  }

  private visibleEditor(): vscode.TextEditor | undefined {
    return vscode.window.visibleTextEditors.find(({ document }) => document === this.document);
  }

  private post(message: ToView): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }
}
