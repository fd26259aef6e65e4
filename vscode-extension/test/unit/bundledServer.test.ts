/** The gathered server on a real Python that has nothing installed. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, test } from "node:test";
import manifest from "../../package.json";
import { checkOnDisk } from "../../src/commands/diskCheck";
import { spawnOptions } from "../../src/server/spawnOptions";
import { VALLEY } from "../editor/harness/datasets";

const scratch = mkdtempSync(join(tmpdir(), "cesm-"));
after(() => rmSync(scratch, { recursive: true }));

function write(path: string, content: string | Buffer): string {
  mkdirSync(dirname(resolve(scratch, path)), { recursive: true });
  writeFileSync(resolve(scratch, path), content);
  return resolve(scratch, path);
}

function barePython(name: string) {
  const onWindows = process.platform === "win32";
  execFileSync(onWindows ? "python" : "python3", ["-m", "venv", "--without-pip", join(scratch, name)]);
  const program = join(scratch, name, onWindows ? "Scripts/python.exe" : "bin/python");
  const evaluate = (code: string) =>
    execFileSync(program, ["-c", code], { ...spawnOptions(), encoding: "utf8" }).trim();
  const sitePackages = evaluate("import sysconfig; print(sysconfig.get_path('purelib'))");
  return { program, args: [resolve("python/run_bundled.py")], description: name, sitePackages, evaluate };
}

const python = barePython("bare");
const EXAMPLE = resolve("../examples/island.cesm.yaml");

test("the package is small and pure Python, with a licence for everything in it", () => {
  assert.ok(statSync(`${manifest.name}-${manifest.version}.vsix`).size < 5_000_000);
  const files = readdirSync("bundled", { recursive: true, encoding: "utf8" });
  assert.deepEqual(
    files.filter((file) => /\.(so|pyd|dll|dylib)$/.test(file)),
    [],
  );
  const distributions = files.filter((file) => file.endsWith(".dist-info"));
  assert.deepEqual(distributions.map((folder) => folder.split("-")[0]).sort(), [
    "attrs",
    "cattrs",
    "cesm_lsp",
    "charset_normalizer",
    "defusedxml",
    "et_xmlfile",
    "lsprotocol",
    "openpyxl",
    "pygls",
    "ruamel_yaml",
    "typing_extensions",
    "xlsxwriter",
  ]);
  for (const folder of distributions)
    assert.ok(
      files.some((file) => file.startsWith(folder) && /LICEN[CS]E/.test(file)),
      folder,
    );
  assert.ok(existsSync("dist/THIRD-PARTY-NOTICES.txt"));
});

test("the example has no errors or warnings", async () => {
  assert.deepEqual(
    (await checkOnDisk(python, EXAMPLE)).filter(({ severity }) => severity !== "hint"),
    [],
  );
});

test("findings get the editor's columns in every encoding", async () => {
  const line = "unit: [{name: ö🌊🌊, efficency: 40}]";
  // The padding puts the line beyond the first chunk that is read.
  const text = `# cesm: partial\r\n${"# padding\r\n".repeat(9000)}${line}\r\n`;
  for (const encoding of ["utf8", "utf16le"] as const) {
    const findings = await checkOnDisk(python, write(`ö ${encoding}.yaml`, Buffer.from(`\ufeff${text}`, encoding)));
    const { start, end } = findings.find(({ code }) => code === "unknown-field")?.range ?? assert.fail(encoding);
    assert.deepEqual([start.line, line.slice(start.character, end.character)], [9001, "efficency"]);
  }
});

test("a file that cannot be read is named", async () => {
  await assert.rejects(checkOnDisk(python, join(scratch, "absent.yaml")), /absent\.yaml/);
});

test("a configuration that needs a package says how to install it", async () => {
  write("team/cesm.toml", 'house-rules = "policy.json"\n');
  write("team/policy.json", "{}");
  const outcome = await checkOnDisk(python, write("team/a.cesm.yaml", "id: 1\n")).then(JSON.stringify, String);
  assert.match(outcome, /pip install jsonschema/);
});

test("installed packages stay importable behind the bundle, and an editable workspace does not", async () => {
  const crowded = barePython("crowded");
  for (const name of ["cesm_lsp/__init__.py", "ruamel/__init__.py", "ruamel/yaml/__init__.py", "extra.py"]) {
    write(join(crowded.sitePackages, name), "");
  }
  write(join(crowded.sitePackages, "early.pth"), `import ruamel.yaml\n${dirname(write("workspace/local.py", ""))}\n`);
  assert.deepEqual(await checkOnDisk(crowded, EXAMPLE), await checkOnDisk(python, EXAMPLE));

  const importable = crowded.evaluate(`
import importlib.util, runpy
runpy.run_path(${JSON.stringify(crowded.args[0])})["put_bundle_first"]()
print(*[name for name in ("extra", "local") if importlib.util.find_spec(name)])`);
  assert.equal(importable, "extra");
});

test("PYTHONPATH is withheld, however Windows spells it", () => {
  const { env } = spawnOptions({ PythonPath: "d:\\model", PATH: "C:\\Windows" });
  assert.deepEqual([env.PythonPath, env.PATH], [undefined, "C:\\Windows"]);
});

test("private packages serve a schema and house rules, whatever old ones the interpreter has", async () => {
  const old = barePython("old");
  write(join(old.sitePackages, "jsonschema/__init__.py"), "");
  write(join(old.sitePackages, "jsonschema-3.2.0.dist-info/METADATA"), "Name: jsonschema\nVersion: 3.2.0\n");
  const launch = { ...old, args: [...old.args, "--packages", join(scratch, "private päckages")] };
  write("both/cesm.toml", 'house-rules = "policy.json"\nschema = "ours.yaml"\n');
  write("both/policy.json", '{"properties": {"unit": {"items": {"required": ["description"]}}}}');
  write("both/ours.yaml", "{id: 'urn:ours', name: ours, classes: {Unit: {attributes: {backup: {range: Unit}}}}}");
  const dataset = write("both/a.cesm.yaml", VALLEY.replace("efficiency: 38", "efficiency: 38\n    backup: turbine"));
  const command = manifest.contributes.commands.find((each) => each.command === "cesm.installPackages");
  await assert.rejects(checkOnDisk(launch, dataset), new RegExp(`newer jsonschema than 3.2.0.*${command?.title}`));

  execFileSync(launch.program, [...launch.args, "--install"], { ...spawnOptions(), stdio: "pipe" });
  assert.deepEqual(
    (await checkOnDisk(launch, dataset)).map(({ code }) => code),
    ["house-rule"],
  );
});
