import * as vscode from "vscode";
import type { TextEdit } from "vscode-languageclient/node";
import type { Server } from "../server/server";
import { answered } from "../tables/asking";
import { applyAt } from "../tables/importTables";
import { activeDataset, runningClient } from "../tables/request";
import { withoutLinks } from "../wording";

interface Present {
  first: string | null;
  last: string | null;
  step: string;
}

type Outcome =
  { refusal: string; canRepeat: boolean } | { version: number; edits: TextEdit[]; summary: string; notes: string[] };

const TITLE = "Set Timeline";
const NO_DATASET = "Open a CESM dataset first.";
const REPEAT = "Repeat the Values";
const LENGTHS = { "A day": "P1D", "A week": "P7D", "A month": "P1M", "A year": "P1Y", "Another length…": "" };
const START = /^\d{4}(-\d\d(-\d\d([T ]\d\d.*)?)?)?$/i;
const DURATION = /^P(\d+[YMWD])*(T(\d+[HMS])+)?(?<!P)$/i;

export async function setTimeline(server: Server): Promise<void> {
  const document = activeDataset(server);
  if (!document) throw new Error(NO_DATASET);
  const client = await runningClient(server);
  const send = async <Result>(method: string, params: object = {}): Promise<Result> => {
    const textDocument = { uri: client.code2ProtocolConverter.asUri(document.uri) };
    const result = await client.sendRequest<Result | null>(method, { textDocument, ...params });
    if (!result) throw new Error(NO_DATASET);
    return result;
  };
  const steps = await askForSteps(await send<Present>("cesm/timeline"));
  const attempt = (repeat: boolean) =>
    vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: "Setting the timeline" }, () =>
      send<Outcome>("cesm/setTimeline", { ...steps, repeat }),
    );
  let outcome = await attempt(false);
  if ("refusal" in outcome && outcome.canRepeat) {
    const detail = `${outcome.refusal} For a draft, the values that there are can be repeated.`;
    await answered(vscode.window.showWarningMessage("The series lack values.", { modal: true, detail }, REPEAT));
    outcome = await attempt(true);
  }
  if ("refusal" in outcome) throw new Error(outcome.refusal);
  await applyAt(document, outcome.version, await client.protocol2CodeConverter.asTextEdits(outcome.edits));
  const report = [`The timeline has ${outcome.summary}`, ...outcome.notes].join(" ");
  void vscode.window.showInformationMessage(withoutLinks(report));
}

async function askForSteps({ first, last, step }: Present): Promise<{ start: string; length: string; step: string }> {
  const present = first && last ? ` It now runs from ${first} to ${last}.` : "";
  const hint = `The first step, such as 2030-01-01 or 2030-01-01T06:00+02:00.${present}`;
  const start = await ask("Start", hint, START, first ?? `${new Date().getFullYear()}-01-01`);
  const items = Object.entries(LENGTHS).map(([label, description]) => ({ label, description }));
  const chosen = await answered(
    vscode.window.showQuickPick(items, { title: `${TITLE}: Length`, ignoreFocusOut: true }),
  );
  const length = chosen.description || (await ask("Length", "Such as PT12H for 12 hours, or P14D.", DURATION));
  return { start, length, step: await ask("Step", "Such as PT1H for an hour, or PT15M.", DURATION, step) };
}

async function ask(name: string, prompt: string, form: RegExp, value?: string): Promise<string> {
  const validateInput = (text: string) => (form.test(text.trim()) ? undefined : prompt);
  const options = { title: `${TITLE}: ${name}`, prompt, value, validateInput, ignoreFocusOut: true };
  return (await answered(vscode.window.showInputBox(options))).trim();
}
