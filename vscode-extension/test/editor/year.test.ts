import assert from "node:assert/strict";
import { placeAfter } from "./harness/datasets";
import type { Editor } from "./harness/editor";
import { editorTests } from "./harness/session";
import { hourly } from "./harness/years";

const LAYOUTS = ["inline", "block", "daily"] as const;
const mistaken = (text: string) => text.replace(/-123\]/, "oops]");

const test = editorTests({
  files: {
    "long lines.yaml": mistaken(hourly("inline", 90)),
    "many lines.yaml": hourly("block", 365, 34),
    "declined.yaml": hourly("inline", 90),
    "other.yaml": hourly("inline", 90),
    "broken.cesm.yaml": hourly("block", 2).replace("EUR", "[EUR"),
    "setting.cesm.yaml": hourly("daily", 2),
    "steps.cesm.yaml": `${hourly("daily", 90)}solve_pattern:\n  - name: a\n    start_time_durations:\n      - start_time: `,
  },
});

function accept(editor: Editor, trouble: string): Promise<void> {
  return editor.notification(trouble).getByRole("button", { name: "One Day a Line" }).click();
}

test("a file with long lines is offered the daily layout, in which F8 shows a late mistake", async (editor) => {
  await editor.openDataset("long lines.yaml");
  await accept(editor, "has lines so long");
  await editor.line(/^timeline:.\[$/).waitFor();
  await editor.goTo(1, 1);
  await editor.expectSaved("long lines.yaml", mistaken(hourly("daily", 90)));
  await editor.pressUntilShown(["F8"], editor.text.locator(".squiggly-error"));
  await editor.line("oops").waitFor();
});

test("a file in large-file mode is offered it too, and gets its colours and hints back", async (editor) => {
  await editor.openDataset("many lines.yaml");
  await accept(editor, "has so many lines");
  await editor.text.locator(".view-line span > span:not(.mtk1)", { hasText: /^timeline$/ }).waitFor();
  const daily = hourly("daily", 365, 34);
  assert.ok(editor.installation.read("many lines.yaml") === daily);
  await editor.goTo(...placeAfter(daily, "flow_profile"));
  await editor.line(/flow_profile:.?MW.\[$/).waitFor();
});

test("the offer is made once, and the command remains", async (editor) => {
  await editor.openDataset("declined.yaml");
  await editor.notification("declined.yaml has").waitFor();
  await editor.command("Notifications: Clear All Notifications");
  await editor.closeEverything();
  await editor.openDataset("declined.yaml");
  // Opened second, so its offer comes after any for the first.
  await editor.openDataset("other.yaml");
  await editor.notification("other.yaml has").waitFor();
  assert.equal(await editor.notification("declined.yaml has").count(), 0);
  await editor.openDataset("declined.yaml");
  await editor.command("CESM: Write Every Series One Day a Line");
  await editor.expectSaved("declined.yaml", hourly("daily", 90));
});

test("the command and Format Document say why they leave a broken file alone", async (editor) => {
  await editor.openDataset("broken.cesm.yaml");
  for (const command of ["CESM: Write Every Series One Day a Line", "Format Document"]) {
    await editor.command("Notifications: Clear All Notifications");
    await editor.command(command);
    await editor.notification(/syntax error on line \d+/).waitFor();
  }
});

test("Format Document follows cesm.format.series", async (editor) => {
  await editor.openDataset("setting.cesm.yaml");
  for (const layout of LAYOUTS) {
    await editor.configure({ "cesm.format.series": layout });
    await editor.expectSaved("setting.cesm.yaml", hourly(layout, 2), () => editor.command("Format Document"));
  }
});

test("on a long timeline, a start time is chosen by month and then by day", async (editor) => {
  await editor.openDataset("steps.cesm.yaml");
  await editor.page.keyboard.press("Control+End");
  await editor.pressUntilShown(["Control+Space"], editor.suggestion("2030-03-01T00:00:00Z"));
  await editor.page.keyboard.type("2030-03");
  await editor.suggestion("2030-03-02T00:00:00Z").click();
  await editor.line(/start_time:."2030-03-02T00:00:00Z"/).waitFor();
});
