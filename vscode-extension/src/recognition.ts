/**
 * Whether a document is worth starting Python for. The server has the last word, so this may accept a little more than
 * the server does, but never less.
 */

const DECISIVE_KEYS = ["node_to_unit", "unit_to_node", "group_entity", "solve_pattern"];
const TELLING_KEYS = ["timeline", "reference_year", "balance", "commodity"];
const COMMON_KEYS = ["currency", "storage", "unit", "link", "constraint", "period"];
const KEY = `["']?(${[...DECISIVE_KEYS, ...TELLING_KEYS, ...COMMON_KEYS].join("|")})["']?\\s*:`;

const FIRST_CONTENT = /^(?:---[ \t]+(?=\{)|(?!%|---\s))([ \t]*)([^\s#])/m;
const ON_DIRECTIVE = /#[ \t]*cesm[ \t]*:[ \t]*(?:on|partial|ignore-file)\b/i;
export const OFF_DIRECTIVE = /^#[ \t]*cesm:[ \t]*off[ \t]*$/m;

export function mayBeDataset(path: string, languageId: string, text: string): boolean {
  if (OFF_DIRECTIVE.test(text)) return false;
  if (languageId === "cesm" || /\.cesm\.ya?ml$/i.test(path) || ON_DIRECTIVE.test(text)) return true;
  const keys = topLevelKeys(text.replace(/^\ufeff/, ""));
  return (
    DECISIVE_KEYS.some((key) => keys.has(key)) ||
    (keys.has("timeline") && keys.has("reference_year")) ||
    (keys.size >= 3 && TELLING_KEYS.some((key) => keys.has(key)))
  );
}

function topLevelKeys(text: string): Set<string | undefined> {
  const [, indent = "", firstCharacter] = FIRST_CONTENT.exec(text) ?? [];
  // Depth in JSON takes a parser to tell, so there a key counts wherever it is.
  const lead = firstCharacter === "{" ? "[\\s{,]" : `^(?:${indent})?`;
  return new Set(Array.from(text.matchAll(new RegExp(lead + KEY, "gm")), (match) => match[1]));
}
