/** Each prompt ends its command when it is dismissed. */
import * as vscode from "vscode";
import { withoutLinks } from "../wording";
import type { ImportOptions, ImportQuestion } from "./protocol";

const TYPED = {
  currency: { form: /^[A-Za-z]{3}$/, hint: "The currency, as a code such as EUR" },
  referenceYear: { form: /^[1-9]\d{3}$/, hint: "The year of the prices, such as 2025" },
  scale: { form: /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d\d?)?$/i, hint: "A factor: -1 for demand, 0.001 for kW" },
};
const TITLES = {
  table: "Which table is it?",
  columns: "What does the column hold?",
  decimal: "Which is the decimal mark?",
  dates: "Which comes first in a date?",
  scale: "Multiply the series by",
};

export async function answered<Answer>(prompt: Thenable<Answer | undefined>): Promise<Answer> {
  const answer = await prompt;
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

/** A quick pick would draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}

export async function askIfFolder(title: string, files: string): Promise<boolean> {
  const forms = [
    { label: files, isFolder: false },
    { label: "Folder of CSV files", isFolder: true },
  ];
  return (await answered(vscode.window.showQuickPick(forms, { title }))).isFolder;
}

/** Where a file dialog starts. */
export function folderOf(document: vscode.TextDocument | undefined): vscode.Uri | undefined {
  const isOnDisk = document && !document.isUntitled;
  return isOnDisk ? vscode.Uri.joinPath(document.uri, "..") : vscode.workspace.workspaceFolders?.[0]?.uri;
}

export async function askToType(option: keyof typeof TYPED, prompt?: string, value?: string): Promise<string> {
  const { form, hint } = TYPED[option];
  const box = vscode.window.showInputBox({
    title: hint,
    prompt: prompt && withoutLinks(prompt),
    value,
    ignoreFocusOut: true,
    validateInput: (text) => (form.test(text.trim()) ? undefined : hint),
  });
  return (await answered(box)).trim();
}

/** The options, with the one that settles the question. */
export async function settle(question: ImportQuestion, options: ImportOptions): Promise<ImportOptions> {
  const { message, option, choices, header } = question;
  if (option === "currency" || option === "referenceYear") {
    return { ...options, [option]: await askToType(option, message) };
  }
  const items = choices.map((name) => ({ label: withoutIcons(name), name }));
  if (option === "columns") items.splice(1, 0, { label: "$(close) Leave this column out", name: "" });
  // A title wraps, where a placeholder would be cut short.
  const prompt = { title: message, placeHolder: TITLES[option], ignoreFocusOut: true };
  const { name } = await answered(vscode.window.showQuickPick(items, prompt));
  return option === "columns"
    ? { ...options, columns: [...(options.columns ?? []), { header, name }] }
    : { ...options, [option]: name };
}
