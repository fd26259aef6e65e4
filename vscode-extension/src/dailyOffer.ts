import { posix } from "node:path";
import * as vscode from "vscode";
import { dailyAction, layOutDaily, needsReopening } from "./commands/layOutDaily";
import { layoutTrouble } from "./editorLimits";
import type { Server } from "./server/server";
import { withoutLinks } from "./wording";

const OFFERED = "dailyLayoutOffered";
const MOST_REMEMBERED = 500;

/** Offers the daily layout for a dataset that VS Code shows badly, once for each file. */
export class DailyOffer {
  private readonly measured = new WeakSet<vscode.TextDocument>();

  constructor(
    private readonly server: Server,
    private readonly memory: vscode.Memento,
  ) {}

  async consider(document: vscode.TextDocument): Promise<void> {
    const address = document.uri.toString();
    if (this.measured.has(document) || this.offered.includes(address)) return;
    this.measured.add(document);
    const trouble = layoutTrouble(document.lineCount, (index) => document.lineAt(index).text);
    if (!trouble || !(await dailyAction(this.server, document).catch(() => undefined))) return;
    // The names of untitled documents are used again.
    if (!document.isUntitled) await this.memory.update(OFFERED, [...this.offered, address].slice(-MOST_REMEMBERED));

    const name = withoutLinks(posix.basename(document.uri.path));
    const reopening = needsReopening(document) ? " The file is then saved and opened again." : "";
    const message = `${name} ${trouble}. Write its series one day a line? The data stays the same.${reopening}`;
    const isAccepted = await vscode.window.showInformationMessage(message, "One Day a Line");
    if (isAccepted) await layOutDaily(this.server, document.uri);
  }

  private get offered(): string[] {
    return this.memory.get(OFFERED, []);
  }
}
