/** The sizes past which VS Code shows a file less well. */

/** Large-file mode, without colours, folding or hints. It is decided when the file is opened. */
export const MOST_LINES = 300_000;
/** The default of `editor.stopRenderingLineAfter`. */
const LONGEST_LINE = 10_000;

export function layoutTrouble(lineCount: number, lineAt: (index: number) => string): string | undefined {
  if (lineCount > MOST_LINES) return "has so many lines that VS Code turns off its colours, folding and hints";
  for (let index = 0; index < lineCount; index++) {
    if (lineAt(index).length > LONGEST_LINE) return "has lines so long that VS Code hides their ends, mistakes and all";
  }
  return undefined;
}
