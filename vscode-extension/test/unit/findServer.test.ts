import assert from "node:assert/strict";
import { posix, win32 } from "node:path";
import { describe, test } from "node:test";
import { findServer, NoPythonError, type Search } from "../../src/server/findServer";
import type { Machine } from "../../src/server/machine";

/** What each program is: a Python version, "cesm-lsp", or "broken". */
type Programs = Record<string, string>;

const SCRIPT = "run_bundled.py";
const STORE = "C:\\Users\\Åsa Berg\\AppData\\Local\\Microsoft\\WindowsApps";
const COMPUTERS = {
  linux: { home: "/home/asa", workspace: "/home/asa/model", env: { PATH: "/usr/local/bin:/usr/bin" } },
  darwin: { home: "/Users/asa", workspace: "/Users/asa/model", env: { PATH: "/usr/bin:/bin" } },
  win32: {
    home: "C:\\Users\\Åsa Berg",
    workspace: "d:\\model",
    env: {
      PATH: `C:\\Windows;"C:\\My Tools";${STORE}`,
      SystemRoot: "C:\\Windows",
      LOCALAPPDATA: "C:\\Users\\Åsa Berg\\AppData\\Local",
      ProgramFiles: "C:\\Program Files",
    },
  },
};

function searchOn(
  platform: keyof typeof COMPUTERS,
  programs: Programs,
  changes: Partial<Search> & { PATH?: string } = {},
) {
  const { home, workspace, env } = COMPUTERS[platform];
  const { sep } = platform === "win32" ? win32 : posix;
  const commands: string[][] = [];
  const machine: Machine = {
    platform,
    home,
    env: { ...env, PATH: changes.PATH ?? env.PATH },
    hasFile: (path) => Promise.resolve(path in programs),
    list: (folder) => {
      const inside = Object.keys(programs).filter((path) => path.startsWith(folder));
      return Promise.resolve(inside.map((path) => path.slice(folder.length).split(sep)[0] ?? ""));
    },
    run: (program, args) => {
      commands.push([program, ...args]);
      const nature = programs[program] ?? "broken";
      if (nature === "broken") return Promise.reject(new Error("Python was not found"));
      if (nature === "cesm-lsp") return Promise.resolve("cesm-lsp 0.1.0\n");
      const executable = program.replace(/py\.exe$/, "launched\\python.exe");
      return Promise.resolve(`A greeting\r\n[${JSON.stringify(executable)}, ${nature.replace(".", ", ")}]\r\n`);
    },
  };
  const launch = findServer({
    ...{ machine, setting: "", workspaceFolders: [workspace], trusted: true, bundledScript: SCRIPT },
    ...{ selectedPython: () => Promise.resolve(undefined), log: () => undefined },
    ...changes,
  });
  return { launch, commands };
}

async function programFound(...search: Parameters<typeof searchOn>): Promise<string> {
  return (await searchOn(...search).launch).program;
}

describe("the order of servers", () => {
  const selectedPython = () => Promise.resolve("/env/bin/python");
  const ranking: [string, string][] = [
    ["/env/bin/cesm-lsp", "cesm-lsp"],
    ["/usr/bin/cesm-lsp", "cesm-lsp"],
    ["/env/bin/python", "3.11"],
    ["/usr/bin/python3", "3.13"],
  ];
  for (const [index, [program]] of ranking.entries()) {
    test(`${program} comes before the rest`, async () => {
      assert.equal(await programFound("linux", Object.fromEntries(ranking.slice(index)), { selectedPython }), program);
    });
  }

  test("the setting comes first", async () => {
    const programs = { ...Object.fromEntries(ranking), "/opt/cesm-lsp": "cesm-lsp" };
    assert.deepEqual(await searchOn("linux", programs, { selectedPython, setting: "/opt/cesm-lsp" }).launch, {
      program: "/opt/cesm-lsp",
      args: [],
      description: "cesm-lsp 0.1.0 at /opt/cesm-lsp",
    });
  });

  test("a cesm-lsp that does not run gives way to the bundled server", async () => {
    const { launch } = searchOn("linux", { "/usr/bin/cesm-lsp": "broken", "/usr/bin/python3": "3.12" });
    assert.deepEqual((await launch).args, [SCRIPT]);
  });
});

describe("Windows", () => {
  test("passes over the Store's stub and asks the launcher for Python 3", async () => {
    const { launch, commands } = searchOn("win32", {
      [`${STORE}\\python.exe`]: "broken",
      "C:\\Windows\\py.exe": "3.12",
    });
    assert.equal((await launch).program, "C:\\Windows\\launched\\python.exe");
    assert.deepEqual(commands.at(-1)?.slice(0, 2), ["C:\\Windows\\py.exe", "-3"]);
  });

  for (const python of [
    `${STORE}\\python.exe`,
    "C:\\My Tools\\python.exe",
    "C:\\Users\\Åsa Berg\\AppData\\Local\\Programs\\Python\\Python312\\python.exe",
    "C:\\Program Files\\Python313\\python.exe",
    "C:\\Users\\Åsa Berg\\anaconda3\\envs\\model\\python.exe",
  ]) {
    test(`finds ${python}`, async () => assert.equal(await programFound("win32", { [python]: "3.12" }), python));
  }

  test("finds cesm-lsp in a conda environment's Scripts folder", async () => {
    const server = "C:\\conda\\Scripts\\cesm-lsp.exe";
    const selectedPython = () => Promise.resolve("C:\\conda\\python.exe");
    assert.equal(await programFound("win32", { [server]: "cesm-lsp" }, { selectedPython }), server);
  });

  test("never runs a program from the working directory", async () => {
    const { launch, commands } = searchOn(
      "win32",
      { "python.exe": "3.12", "bin\\python.exe": "3.12" },
      { PATH: ".;;bin" },
    );
    await assert.rejects(launch, NoPythonError);
    assert.deepEqual(commands, []);
  });
});

describe("macOS and Linux", () => {
  test("finds Homebrew off PATH without waking Apple's stub", async () => {
    const { launch, commands } = searchOn("darwin", {
      "/usr/bin/python3": "broken",
      "/opt/homebrew/bin/python3": "3.13",
    });
    assert.equal((await launch).program, "/opt/homebrew/bin/python3");
    assert.equal(commands.length, 1);
  });

  test("takes the newest numbered Python when python3 is too old", async () => {
    const programs = { "/usr/bin/python3": "3.9", "/usr/bin/python3.11": "3.11", "/usr/bin/python3.12": "3.12" };
    assert.equal(await programFound("linux", programs), "/usr/bin/python3.12");
  });

  test("names the old Python when there is no other", async () => {
    await assert.rejects(
      programFound("linux", { "/usr/bin/python3": "3.10" }),
      /3\.11 or later, but found only Python 3\.10/,
    );
  });
});

describe("the setting", () => {
  for (const [platform, setting, program] of [
    ["linux", "~/env/bin/python", "/home/asa/env/bin/python"],
    ["linux", "${workspaceFolder}/.venv/bin/python", "/home/asa/model/.venv/bin/python"],
    ["linux", ".venv/bin/python3.12", "/home/asa/model/.venv/bin/python3.12"],
    ["linux", "python3", "/usr/bin/python3"],
    ["win32", ' "E:\\My Python\\python.exe" ', "E:\\My Python\\python.exe"],
    ["win32", ".venv\\Scripts\\python", "d:\\model\\.venv\\Scripts\\python.exe"],
  ] as const) {
    test(`${setting} is ${program}`, async () => {
      assert.equal(await programFound(platform, { [program]: "3.12" }, { setting }), program);
    });
  }

  test("a wrong value is reported, not passed over", async () => {
    const programs = { "/usr/bin/python3": "3.12", "/old/python": "2.7", "/bin/ls": "0.0" };
    await assert.rejects(programFound("linux", programs, { setting: "/gone" }), /names \/gone, but there is no such/);
    await assert.rejects(programFound("linux", programs, { setting: "/old/python" }), /it is Python 2\.7/);
    await assert.rejects(programFound("linux", programs, { setting: "/bin/ls" }), /neither cesm-lsp nor Python/);
  });
});

describe("an untrusted workspace", () => {
  test("chooses nothing, by setting, selected environment or PATH", async () => {
    const folder = "/home/asa/model/.venv/bin";
    const programs = { [`${folder}/cesm-lsp`]: "cesm-lsp", [`${folder}/python3`]: "3.12", "/usr/bin/python3": "3.12" };
    const { launch, commands } = searchOn("linux", programs, {
      trusted: false,
      setting: "${workspaceFolder}/.venv/bin/cesm-lsp",
      selectedPython: () => Promise.reject(new Error("must not be asked")),
      PATH: `${folder}:/usr/bin`,
    });
    await launch;
    assert.deepEqual(
      commands.map(([program]) => program),
      ["/usr/bin/python3"],
    );
  });

  test("is recognised on Windows whatever the case of its path, and named as the reason", async () => {
    const search = { trusted: false, PATH: "D:\\Model\\env" };
    await assert.rejects(programFound("win32", { "D:\\Model\\env\\python.exe": "3.12" }, search), /trust the folder/);
  });
});
