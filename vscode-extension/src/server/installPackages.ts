import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import * as vscode from "vscode";
import { reasonOf, withoutLinks } from "../wording";
import type { Launch } from "./findServer";
import { spawnOptions } from "./spawnOptions";

const PACKAGES = "jsonschema and linkml-runtime";

export async function offerInstallation(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(withoutLinks(message), "Install"))
    await vscode.commands.executeCommand("cesm.installPackages");
}

/** Resolves to whether anything was installed. The user has been told either way. */
export async function installPackages(launch: Launch, log: vscode.LogOutputChannel): Promise<boolean> {
  if (launch.args.length === 0) {
    const message = `Nothing was installed: ${launch.description} uses the packages of its own environment.`;
    void vscode.window.showInformationMessage(withoutLinks(message));
    return false;
  }
  const progress = { location: vscode.ProgressLocation.Notification, title: `CESM: Installing ${PACKAGES}` };
  try {
    await vscode.window.withProgress(progress, () => runInstaller(launch, log));
  } catch (error) {
    const message = withoutLinks(`CESM could not install ${PACKAGES}. ${reasonOf(error)}`);
    void vscode.window.showErrorMessage(message, "Show Log").then((choice) => choice && log.show(true));
    return false;
  }
  void vscode.window.showInformationMessage(`CESM installed ${PACKAGES}, for its own use only.`);
  return true;
}

async function runInstaller({ program, args }: Launch, log: vscode.LogOutputChannel): Promise<void> {
  const child = spawn(program, [...args, "--install"], { ...spawnOptions(), stdio: ["ignore", "pipe", "pipe"] });
  let complaint = "";
  createInterface(child.stdout).on("line", (line) => log.info(line));
  createInterface(child.stderr).on("line", (line) => {
    log.warn(line);
    complaint = line.trim() || complaint;
  });
  await once(child, "close");
  // To pip, an index that it cannot reach is one without the package.
  const hint = complaint.includes("No matching distribution") ? "Is this computer online? pip says: " : "";
  if (child.exitCode !== 0) throw new Error(hint + complaint);
}
