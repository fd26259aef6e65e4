import { execFile } from "node:child_process";
import { createReadStream } from "node:fs";
import type { Range } from "vscode-languageclient";
import type { Launch } from "../server/findServer";
import { spawnOptions } from "../server/spawnOptions";

const FOUND_ERRORS_STATUS = 1;

interface ReportRow {
  code: string;
  severity: "error" | "warning" | "hint";
  message: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

export type Finding = Pick<ReportRow, "code" | "severity" | "message"> & { range: Range };

/** Runs `cesm-lsp check`, and gives its findings the editor's positions. */
export async function checkOnDisk(launch: Launch, path: string, signal?: AbortSignal): Promise<Finding[]> {
  const rows = await runCheck(launch, path, signal);
  const lines = await readLines(path, new Set(rows.flatMap((row) => [row.line, row.end_line])));
  const position = (line: number, column: number) => ({
    line: line - 1,
    character: utf16Length(lines.get(line) ?? "", column - 1),
  });
  return rows.map(({ code, severity, message, ...at }) => ({
    code,
    severity,
    message,
    range: { start: position(at.line, at.column), end: position(at.end_line, at.end_column) },
  }));
}

function runCheck({ program, args }: Launch, path: string, signal?: AbortSignal): Promise<ReportRow[]> {
  return new Promise<string>((resolve, reject) => {
    const options = { ...spawnOptions(), maxBuffer: Infinity, signal };
    execFile(program, [...args, "check", "--format", "json", path], options, (error, stdout, stderr) => {
      // Python also exits with 1 when it crashes, but then prints no report.
      if (!error || (error.code === FOUND_ERRORS_STATUS && stdout)) resolve(stdout);
      else reject(new Error(stderr.trim().split("\n").at(-1) || error.message));
    });
  }).then((report) => JSON.parse(report) as ReportRow[]);
}

/** The report counts code points and VS Code counts UTF-16 units; they differ after an emoji. */
function utf16Length(line: string, codePoints: number): number {
  let length = codePoints;
  for (const { index } of line.matchAll(/[\u{10000}-\u{10ffff}]/gu)) if (index < length) length++;
  return length;
}

/** Streams, because these files can be larger than a string may be. */
async function readLines(path: string, wanted: Set<number>): Promise<Map<number, string>> {
  const lines = new Map<number, string>();
  if (wanted.size === 0) return lines;
  let decoder: TextDecoder | undefined;
  let number = 1;
  let afterCarriageReturn = false;
  for await (const bytes of createReadStream(path) as AsyncIterable<Buffer>) {
    decoder ??= new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8");
    const text: string = decoder.decode(bytes, { stream: true });
    const pieces = (afterCarriageReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    afterCarriageReturn = text.endsWith("\r");
    for (const [index, piece] of pieces.entries()) {
      if (index > 0) number++;
      if (wanted.has(number)) lines.set(number, (lines.get(number) ?? "") + piece);
    }
  }
  return lines;
}
