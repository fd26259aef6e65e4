import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as plainTest } from "node:test";
import { SHORT_WEEK } from "../../scripts/shortWeek";
import { placeAfter, VALLEY, VALLEY_WITH_TYPO } from "./harness/datasets";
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
    "short.yaml": SHORT_WEEK,
    "dragged.yaml": VALLEY,
    "typo.yaml": VALLEY_WITH_TYPO,
    "accents.yaml": VALLEY.replaceAll("town", "Väst"),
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

test("each kind has its symbol, and capacity and fuel show in size, label and colour", async (editor) => {
  await editor.openDataset("island.cesm.yaml");
  const view = await NetworkView.show(editor);
  const [town, battery, diesel, engine, boiler] = await Promise.all([
    view.node("town"),
    view.node("battery"),
    view.node("diesel"),
    view.node("diesel_engine"),
    view.node("pellet_boiler"),
  ]);
  assert.deepEqual(
    [town.shape, battery.shape, diesel.shape, engine.shape],
    ["ellipse", "hexagon", "diamond", "round-rectangle"],
  );
  assert.ok(engine.size > boiler.size);
  assert.equal(engine.colour, diesel.colour);
  assert.notEqual(engine.colour, boiler.colour);
  await eventually(async () => {
    const [double, single] = [await view.edge("town.harbour"), await view.edge("headland.town")];
    assert.deepEqual([double.label, single.label], ["2 × 12 MW", "15 MW"]);
    assert.ok(double.width > single.width);
    const { label, arrow, ends } = await view.edge("wind_turbine.headland");
    assert.deepEqual([label, arrow, ends], ["5 × 3 MW", "triangle", ["wind_turbine", "headland"]]);
  });
  for (const layout of ["Map", "Diagram"]) {
    await view.button(layout).click();
    await eventually(async () => {
      const labels = await view.labels();
      assert.ok(labels.length > 14);
      assert.deepEqual(
        labels.filter(({ coversArrow }) => coversArrow),
        [],
      );
    });
  }
  assert.match(await view.frame.getByLabel("Existing capacity").innerText(), /^diesel\s+24 MW/);
  await view.frame.getByLabel("Legend").getByRole("button", { name: "diesel" }).click();
  await eventually(async () => assert.ok(!(await view.nodes()).some(({ name }) => name.startsWith("diesel"))));
});

test("a unit shows the capacity and series of its ports, and a plot zooms", async (editor) => {
  await editor.openDataset("island.cesm.yaml");
  const view = await NetworkView.show(editor);
  await view.find("wind_turbine");
  assert.equal(await view.frame.locator(".capacity").innerText(), "15 MW");
  assert.match(await view.frame.getByLabel("Connections").innerText(), /^To\s+headland\s+5 × 3 MW$/);
  const readout = async () => (await view.frame.locator(".readout").innerText()).replace(/\s+/g, " ").trim();
  const idleReadout = async () => {
    await view.heading.hover();
    return readout();
  };
  const whole = "profile_limit_upper (to headland)0.26 to 0.8, mean 0.546";
  await eventually(async () => assert.equal(await readout(), whole));

  const [plot, showAll] = [view.frame.locator(".u-over"), view.button("Show all")];
  await view.drag(".u-over", { x: 5, y: 30 }, 60, 0);
  await showAll.waitFor();
  await eventually(async () => assert.match(await idleReadout(), /\)0\.[4-7]\d* to 0\.8, mean/));
  await plot.hover();
  await editor.page.keyboard.down("Shift");
  await editor.page.mouse.wheel(0, 300);
  await editor.page.keyboard.up("Shift");
  await eventually(async () => assert.match(await idleReadout(), /\)0\.[23]\d* to 0\.[2-7]/));
  await view.find("harbour");
  await eventually(async () => assert.match(await readout(), /^flow_profile/));
  assert.ok(await showAll.isVisible());
  await plot.dblclick();
  await showAll.waitFor({ state: "hidden" });
});

test("findings are listed, and each leads to its text", async (editor) => {
  await editor.openDataset("typo.yaml");
  const view = await NetworkView.show(editor);
  assert.equal((await view.edge("turbine.town")).lineStyle, "dashed");
  await view.find("turbine");
  await view.frame
    .getByLabel("Findings")
    .getByRole("button", { name: /"twon".*"town"/ })
    .click();
  await editor.page.locator(".editor-group-container .monaco-editor.focused").waitFor();
  await editor.page.keyboard.type("town");
  await editor.expectSaved("typo.yaml", VALLEY);
  await eventually(async () => assert.equal((await view.edge("turbine.town")).lineStyle, "solid"));
  await view.find("turbine");
  assert.equal(await view.frame.locator(".findings .error").count(), 0);
});

test("a shortfall is marked and plotted until it is mended", async (editor) => {
  await editor.openDataset("short.yaml");
  const view = await NetworkView.show(editor);
  const marked = async () => {
    const orange = /^rgb\((217,95,0|255,155,61)\)$/;
    const nodes = (await view.nodes()).filter(({ outline }) => orange.test(outline));
    const edges = (await view.edges()).filter(({ colour }) => orange.test(colour));
    return [...nodes, ...edges].map(({ name }) => name);
  };
  await eventually(async () => assert.deepEqual(await marked(), ["fjordby", "nesvik", "pass_line", "sea_cable"]));
  await view.find("sea_cable");
  await view.frame.getByLabel("Findings").getByText("fjordby and nesvik need").waitFor();
  await view.frame.getByText(/^Shaded: \d+ short steps$/).waitFor();
  assert.match(await view.frame.locator(".readout").innerText(), /Demand of fjordby and 1 more[^]*Can reach them/);
  // Above both lines, only the shading is drawn.
  const shadedShare = await view.frame.locator(".uplot canvas").evaluate((canvas: HTMLCanvasElement) => {
    const row = canvas.getContext("2d")?.getImageData(0, 10 * devicePixelRatio, canvas.width, 1).data ?? [];
    return [...row].filter((red, index) => index % 4 === 0 && red > 240).length / canvas.width;
  });
  assert.ok(shadedShare > 0.1 && shadedShare < 0.6, String(shadedShare));

  await editor.command("View: Focus First Editor Group");
  await editor.goTo(...placeAfter(SHORT_WEEK, "capacity: 35"));
  await editor.page.keyboard.type("0");
  await eventually(async () => assert.deepEqual(await marked(), []));
  await view.button("Shortfall").waitFor({ state: "hidden" });
});

test("the details can be read to their end", async (editor) => {
  await editor.openDataset("island.cesm.yaml");
  const view = await NetworkView.show(editor);
  await view.find("town");
  await view.frame.locator(".u-over").waitFor();
  await view.drag(".sash", { x: 100, y: 3 }, 0, 100);
  await view.button("More ▾").click();
  await view.button("More ▾").waitFor({ state: "hidden" });
  assert.ok(await view.frame.locator(".scroller").evaluate((pane) => pane.scrollHeight <= pane.clientHeight));
});

test("a name is found whatever its case and accents", async (editor) => {
  await editor.openDataset("accents.yaml");
  const view = await NetworkView.show(editor);
  await view.frame.getByRole("combobox").fill("VAST");
  await view.frame.getByRole("combobox").press("Enter");
  await view.waitForSelected("Väst");
});

test("a double-click focuses, and the picture zooms, moves and fits", async (editor) => {
  await editor.openDataset("island.cesm.yaml");
  const view = await NetworkView.show(editor);
  const [all, fitted] = [(await view.nodes()).length, await view.zoom()];
  await eventually(async () => {
    await view.frame.locator(".graph").dblclick({ position: (await view.node("battery")).position });
    assert.deepEqual((await view.nodes()).map(({ name }) => name).sort(), ["battery", "town"]);
  });
  await view.button("Focus").click();
  await eventually(async () => assert.equal((await view.nodes()).length, all));

  const before = (await view.node("town")).position;
  await view.drag(".graph", { x: 10, y: 10 }, 50, 0);
  await eventually(async () => assert.ok((await view.node("town")).position.x > before.x + 20));
  const labelled = (await view.labels()).length;
  await eventually(async () => {
    await editor.page.mouse.wheel(0, 400);
    assert.ok((await view.zoom()) < fitted / 2);
  });
  await eventually(async () => assert.ok((await view.labels()).length < labelled));
  await view.button("Fit").click();
  await eventually(async () => assert.equal(await view.zoom(), fitted));
});

test("a dragged node keeps its place after the view closes, until the layout is chosen again", async (editor) => {
  const reopened = async () => {
    await editor.closeEverything();
    await editor.openDataset("dragged.yaml");
    return NetworkView.show(editor);
  };
  let view = await reopened();
  const original = await view.node("gas");
  await view.drag(".graph", original.position, 20, 90);
  const { place } = await view.node("gas");
  assert.notDeepEqual(place, original.place);
  view = await reopened();
  assert.deepEqual((await view.node("gas")).place, place);
  await view.button("Diagram").click();
  view = await reopened();
  assert.deepEqual((await view.node("gas")).place, original.place);
});

if (testData) {
  test("RTS-GMLC can be searched, focused on, and its year zoomed into", async (editor) => {
    await editor.openDataset("rts.yaml");
    await editor.waitForStatus(/no errors or warnings/);
    const view = await NetworkView.show(editor);
    assert.equal((await view.nodes()).length, 230);
    await view.find("Abel");
    const opacity = async () => (await view.edge("Oil.101_CT_1")).opacity;
    assert.ok((await opacity()) < 0.5);
    await view.find("101_CT_1");
    await eventually(async () => assert.equal(await opacity(), 1));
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
