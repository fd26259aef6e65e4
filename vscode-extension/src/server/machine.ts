import { execFile } from "node:child_process";
import { lstat, readdir } from "node:fs/promises";
import { homedir } from "node:os";
import { posix, win32, type PlatformPath } from "node:path";
import { spawnOptions } from "./spawnOptions";

// Generous, because a virus scanner can hold up the first start of a program.
const PROBE_TIMEOUT_MS = 30_000;

/** What the search for a server needs of the computer, so that tests can play any platform. */
export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
  hasFile(path: string): Promise<boolean>;
  /** Empty when the folder cannot be read. */
  list(folder: string): Promise<string[]>;
  /** The program's output. Rejects when it fails. */
  run(program: string, args: string[]): Promise<string>;
}

export function pathsOf(machine: Machine): PlatformPath {
  return machine.platform === "win32" ? win32 : posix;
}

export const thisMachine: Machine = {
  platform: process.platform,
  env: process.env,
  home: homedir(),
  // Not stat, which fails on the aliases through which the Microsoft Store installs Python.
  hasFile: (path) =>
    lstat(path).then(
      (entry) => !entry.isDirectory(),
      () => false,
    ),
  list: (folder) => readdir(folder).catch(() => []),
  run: (program, args) =>
    new Promise((resolve, reject) => {
      const child = execFile(
        program,
        args,
        { ...spawnOptions(), timeout: PROBE_TIMEOUT_MS },
        (error, stdout, stderr) => {
          if (error) reject(new Error(stderr.trim().split("\n").at(-1) || `it failed (${error.code ?? "no answer"})`));
          else resolve(stdout);
        },
      );
      child.stdin?.end();
    }),
};
