import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as plainTest } from "node:test";
import { placeAfter, VALLEY } from "./harness/datasets";
import { eventually } from "./harness/eventually";
import { NetworkView } from "./harness/networkView";
import { editorTests } from "./harness/session";

const MARKUP = "<img src=x onerror=alert(1)>";
const testData = process.env.CESM_TEST_DATA;
const unpack = (path: string) => execFileSync("xz", ["-dc", path], { encoding: "utf8", maxBuffer: Infinity });

const test = editorTests({
  files: {
    "valley.yaml": VALLEY,
    "edited.yaml": VALLEY,
    "markup.yaml": VALLEY.replaceAll("town", MARKUP).replace("penalty_upward: 1000", `description: ${MARKUP}`),
    "island.cesm.yaml": readFileSync("../examples/island.cesm.yaml", "utf8"),
    ...(testData && { "rts.yaml": unpack(join(testData, "rts-gmlc/rts-inline.yaml.xz")) }),
  },
});

test("a click goes to the source, and the cursor selects in the view", async (editor) => {
  await editor.openDataset("valley.yaml");
  const view = await NetworkView.show(editor);
  const drawn = (await view.nodes()).map(({ name, group }) => `${group} ${name}`);
  assert.deepEqual(drawn.sort(), ["balance town", "commodity gas", "unit turbine"]);

  await view.click("turbine");
  await editor.command("View: Focus First Editor Group");
  await editor.cursorOn(placeAfter(VALLEY, "name: turbine")[0]).waitFor();

  await editor.goTo(...placeAfter(VALLEY, "price_per"));
  await view.waitForSelected("gas");
  assert.ok((await view.node("gas")).chosen);
});

test("the selected entity's series is plotted on the timeline's clock, with its unit", async (editor) => {
  await editor.openDataset("valley.yaml");
  const view = await NetworkView.show(editor);
  await view.find("turbine");
  await eventually(async () => {
    await view.frame.locator(".u-over").hover();
    assert.match(
      await view.frame.locator(".readout").innerText(),
      /UTC\+02:00\s*2030-01-01 01:00\s*availability\s*45 %/,
    );
  });
});

test("an edit marks what it breaks, and moves nothing", async (editor) => {
  await editor.openDataset("edited.yaml");
  const view = await NetworkView.show(editor);
  const places = async () => Promise.all(["town", "gas", "turbine"].map(async (name) => (await view.node(name)).place));
  const before = await places();
  await editor.goTo(...placeAfter(VALLEY, "sink: town"));
  await editor.page.keyboard.type("x");
  assert.equal((await view.node("townx")).group, "missing");
  await editor.goTo(...placeAfter(VALLEY, "efficiency: 38"));
  await editor.page.keyboard.type("x");
  await eventually(async () => assert.ok((await view.node("turbine")).broken));
  assert.deepEqual(await places(), before);
});

test("names stay text, and the page may load nothing", async (editor) => {
  await editor.openDataset("markup.yaml");
  const view = await NetworkView.show(editor);
  await view.find(MARKUP);
  await view.frame.locator(".facts p").getByText(MARKUP, { exact: true }).waitFor();
  assert.equal(await view.frame.locator("img").count(), 0);
  const policy = await view.frame.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.match(policy ?? "", /^default-src 'none';/);
  assert.doesNotMatch(policy ?? "", /unsafe/);
});

test("the example opens as a map, and the legend hides a kind", async (editor) => {
  await editor.openDataset("island.cesm.yaml");
  const view = await NetworkView.show(editor);
  assert.equal(await view.button("Map").getAttribute("aria-pressed"), "true");
  const hasUnits = async () => (await view.nodes()).some(({ group }) => group === "unit");
  assert.ok(await hasUnits());
  await editor.clickUntilShown(view.button("Unit"), view.frame.locator('.legend [aria-pressed="false"]'));
  await eventually(async () => assert.ok(!(await hasUnits())));
});

if (testData) {
  test("RTS-GMLC can be searched, focused on, and its year zoomed into", async (editor) => {
    await editor.openDataset("rts.yaml");
    await editor.waitForStatus(/no errors or warnings/);
    const view = await NetworkView.show(editor);
    assert.equal((await view.nodes()).length, 230);
    await view.find("Abel");
    await editor.clickUntilShown(
      view.button("Focus"),
      view.frame.getByRole("button", { name: "Focus", pressed: true }),
    );
    assert.equal((await view.nodes()).length, 14);
    await eventually(async () => {
      await view.frame.locator(".u-over").hover();
      await editor.page.mouse.wheel(0, -500);
      assert.ok(await view.button("Show all").isVisible());
    });
  });
} else {
  plainTest("RTS-GMLC in the network view", { skip: "CESM_TEST_DATA is not set" });
}
