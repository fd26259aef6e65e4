import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The licences of the npm packages that these bundled source files come from. */
export function licenceNotices(sources: string[]): string {
  const folders = new Set(sources.flatMap((source) => PACKAGE_FOLDER.exec(source) ?? []));
  const preface = "The Python packages' licences are in bundled/*.dist-info. The scripts in dist/ contain:";
  return [preface, ...[...folders].sort().map(notice)].join(`\n\n${"-".repeat(80)}\n\n`);
}

function notice(folder: string): string {
  const read = (file: string) => readFileSync(join(folder, file), "utf8");
  const { name, version } = JSON.parse(read("package.json")) as { name: string; version: string };
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} has no licence file to ship with the extension.`);
  return `${name} ${version}\n\n${read(licence).trim()}`;
}
