import { execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute } from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { thisMachine } from "../server/machine";
import { onPath } from "../server/programLocations";
import { spawnOptions } from "../server/spawnOptions";
import { reasonOf } from "../wording";

const INSTEAD = 'You can still use "CESM: Compare with File".';

interface GitExtension {
  enabled: boolean;
  getAPI(version: 1): { git: { path: string } };
}

/** VS Code's own search knows the installers' folders, but can be turned off. */
async function findGit(): Promise<string | undefined> {
  const builtIn = await vscode.extensions.getExtension<GitExtension>("vscode.git")?.activate();
  if (builtIn?.enabled) return builtIn.getAPI(1).git.path;
  const configured = [vscode.workspace.getConfiguration("git").get<string | string[] | null>("path") ?? []].flat();
  return [...configured.filter(isAbsolute), ...onPath(thisMachine, "git")].find(existsSync);
}

/** The file as a checkout would write it, so also one that is kept in Git LFS. Rejects with words for the user. */
export async function lastCommitOf(path: string): Promise<Uint8Array> {
  // A repository's configuration can name programs for Git to run.
  if (!vscode.workspace.isTrusted) {
    throw new Error(`Git is not run in Restricted Mode. Trust this folder to compare with a commit. ${INSTEAD}`);
  }
  const git = await findGit();
  if (!git) throw new Error(`Git was not found. Install it, or name it in the setting git.path. ${INSTEAD}`);
  const file = existsSync(path) ? realpathSync.native(path) : path;
  const options = {
    ...spawnOptions({ ...process.env, LC_ALL: "C" }),
    maxBuffer: Infinity,
    encoding: "buffer" as const,
  };
  const args = ["-C", dirname(file), "cat-file", "--filters", `HEAD:./${basename(file)}`];
  try {
    return (await promisify(execFile)(git, args, options)).stdout;
  } catch (error) {
    const complaint = (error as { stderr?: Buffer }).stderr?.toString().trim() || reasonOf(error);
    throw new Error(explained(basename(path), complaint), { cause: error });
  }
}

function explained(name: string, complaint: string): string {
  if (/not a git repository|outside working tree/i.test(complaint)) {
    return `${name} is not in a Git repository. ${INSTEAD}`;
  }
  if (/valid object name|not in 'HEAD'|does not exist/i.test(complaint)) {
    return `${name} is not in the last commit. ${INSTEAD}`;
  }
  return `Git could not read the last commit of ${name}: ${complaint.split("\n")[0]?.replace(/^fatal: /, "")}`;
}
