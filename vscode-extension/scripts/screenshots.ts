/** Retakes the pictures in docs/images. */
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { placeAfter } from "../test/editor/harness/datasets";
import { Editor } from "../test/editor/harness/editor";
import { NetworkView } from "../test/editor/harness/networkView";
import { SHORT_WEEK } from "./shortWeek";

const [ISLAND, MISTAKES] = ["island.cesm.yaml", "island-mistakes.cesm.yaml"];
const WEEK = "winter-week.cesm.yaml";
const PIXEL_RATIO = 1.25;
const SETTLE_MS = 2000;

const example = (name: string) => (name === WEEK ? SHORT_WEEK : readFileSync(`../examples/${name}`, "utf8"));

function picture(name: string, theme: string, file: string, arrange: (editor: Editor) => Promise<void>): void {
  test(name, async () => {
    const settings = { "workbench.colorTheme": theme, "breadcrumbs.enabled": false, "editor.fontSize": 13 };
    const editor = await Editor.launch({ files: { [file]: example(file) }, settings }, PIXEL_RATIO);
    try {
      await editor.openDataset(file);
      await editor.command("View: Close Primary Side Bar");
      await arrange(editor);
      await editor.page.waitForTimeout(SETTLE_MS);
      await editor.page.screenshot({ path: `../docs/images/${name}.png` });
    } finally {
      await editor.close();
    }
  });
}

picture("network-light", "Light Modern", ISLAND, async (editor) => {
  const view = await NetworkView.show(editor);
  await view.button("Diagram").click();
  await editor.command("View: Focus First Editor Group");
  await editor.goTo(...placeAfter(example(ISLAND), "name: wind_turbine"));
  await view.waitForSelected("wind_turbine");
});

picture("network-dark", "Dark Modern", MISTAKES, async (editor) => {
  const view = await NetworkView.show(editor);

  await editor.goTo(...placeAfter(example(MISTAKES), "name: wind_turbine.headland"));
  await view.waitForSelected("wind_turbine.headland");
});

picture("problems", "Light Modern", MISTAKES, async (editor) => {
  await editor.command("Problems: Focus on Problems View");
  await editor.goTo(...placeAfter(example(MISTAKES), "sink: haed"));
  await editor.pressUntilShown(["Control+."], editor.page.locator(".action-widget", { hasText: "headland" }));
});

picture("shortfall", "Light Modern", WEEK, async (editor) => {
  const view = await NetworkView.show(editor);
  await editor.command("View: Focus First Editor Group");
  await editor.goTo(...placeAfter(SHORT_WEEK, "name: fjord"));
  await view.waitForSelected("fjordby");
  await view.button("Shortfall").waitFor();
  await editor.pressUntilShown(["F8"], editor.page.locator(".marker-widget", { hasText: "can reach them" }));
});
