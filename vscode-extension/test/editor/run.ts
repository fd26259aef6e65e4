/** Runs the given test files where they can drive real VS Code, or says why they cannot. */
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { findChromium } from "./harness/chromium";
import { installCodeServer } from "./harness/installCodeServer";

/** `make test` reads what was skipped from here. */
const REPORT = "test-results/editor-tests.xml";
const WITH_LOOPBACK = ["sh", "-c", 'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"', "sh"];

/** A command prefix that leaves only loopback, so that neither editor nor browser can reach out. */
function networkIsolation(): string[] {
  for (const options of [["--net"], ["--net", "--map-root-user"]]) {
    const prefix = [...options, ...WITH_LOOPBACK];
    if (spawnSync("unshare", [...prefix, "true"]).status === 0) return ["unshare", ...prefix];
  }
  console.log("No network namespace can be made here, so the editor runs on this machine's own network.");
  return [];
}

function run(files: string[]): number {
  const obstacle =
    process.platform === "win32" ? "code-server does not run on Windows" : !findChromium() && "Chromium is not on PATH";
  mkdirSync(dirname(REPORT), { recursive: true });
  if (obstacle) {
    writeFileSync(
      REPORT,
      `<testsuites><testcase name="every test"><skipped message="${obstacle}"/></testcase></testsuites>`,
    );
    const isRequired = process.env.CI === "true";
    console.log(`${isRequired ? "Cannot run" : "Skipped"} the tests in real VS Code: ${obstacle}.`);
    return isRequired ? 1 : 0;
  }
  const npmCli = process.env.npm_execpath;
  if (!npmCli) throw new Error("Run this through npm: npm run test:editor");
  installCodeServer(npmCli);

  // One editor at a time: each takes two cores to start.
  const runner = [process.execPath, "--import=tsx", "--test", "--test-concurrency=1"];
  runner.push("--test-reporter=spec", "--test-reporter-destination=stdout");
  runner.push("--test-reporter=junit", `--test-reporter-destination=${REPORT}`);
  const [program = "", ...args] = [...networkIsolation(), ...runner, ...files];
  return spawnSync(program, args, { stdio: "inherit" }).status ?? 1;
}

process.exitCode = run(process.argv.slice(2));
