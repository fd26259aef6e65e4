export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}

export function problemSummary(errors: number, warnings: number): string {
  return errors + warnings === 0
    ? "no errors or warnings"
    : `${counted(errors, "error")}, ${counted(warnings, "warning")}`;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[text](address)` into a link, even one that runs a command, and have no escape for it. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}
