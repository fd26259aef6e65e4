/** The requests for tables, as docs/protocol.md describes them. */
import type { TextEdit } from "vscode-languageclient/node";

export interface ImportOptions {
  table?: string;
  columns?: { header: string; name: string }[];
  scale?: string;
  prune?: boolean;
  currency?: string;
  referenceYear?: string;
  decimal?: string;
  dates?: string;
}

export interface Question<Option> {
  message: string;
  option: Option;
  choices: string[];
  header: string;
}

export type ImportQuestion = Question<Exclude<keyof ImportOptions, "prune">>;

export interface Imported {
  version: number;
  edits: TextEdit[];
  summary: string;
  changes: string[];
  notes: string[];
}

export interface Results {
  "cesm/exportTables": { tables: number } | { question: Question<"force"> };
  "cesm/importTables": Imported | { question: ImportQuestion };
}
