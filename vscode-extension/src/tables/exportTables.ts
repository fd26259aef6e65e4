import { basename, parse } from "node:path";
import * as vscode from "vscode";
import type { Server } from "../server/server";
import { counted, withoutLinks } from "../wording";
import { answered, askIfFolder, folderOf } from "./asking";
import { activeDataset, request, runningClient } from "./request";

const TITLE = "Export Tables";

export async function exportTables(server: Server): Promise<void> {
  const document = activeDataset(server);
  if (!document) {
    void vscode.window.showInformationMessage("Open a CESM dataset to export its tables.");
    return;
  }
  const out = await chooseOut(document);
  const client = await runningClient(server);
  for (let force = false; ; force = true) {
    const params = { out: client.code2ProtocolConverter.asUri(out), force };
    const result = await request(client, "cesm/exportTables", document, params, "Exporting tables");
    if ("tables" in result) {
      const done = `Exported ${counted(result.tables, "table")} to ${basename(out.fsPath)}.`;
      void vscode.window.showInformationMessage(withoutLinks(done));
      return;
    }
    await answered(vscode.window.showWarningMessage(result.question.message, { modal: true }, "Export Anyway"));
  }
}

async function chooseOut(document: vscode.TextDocument): Promise<vscode.Uri> {
  const folder = folderOf(document);
  if (await askIfFolder(TITLE, "Excel workbook")) {
    const options = { canSelectFiles: false, canSelectFolders: true, openLabel: "Export Here" };
    const dialog = vscode.window.showOpenDialog({ ...options, title: TITLE, defaultUri: folder });
    return answered(dialog.then((chosen) => chosen?.[0]));
  }
  const name = `${parse(document.fileName).name.replace(/\.cesm$/i, "")}.xlsx`;
  const options = { filters: { "Excel workbook": ["xlsx"] }, saveLabel: "Export" };
  const defaultUri = folder && vscode.Uri.joinPath(folder, name);
  const out = await answered(vscode.window.showSaveDialog({ ...options, title: TITLE, defaultUri }));
  // Without the ending, the name would be a folder's. Not every dialog adds it.
  return /\.xlsx$/i.test(out.path) ? out : out.with({ path: `${out.path}.xlsx` });
}
