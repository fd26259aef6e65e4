import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Launch } from "./findServer";
import { spawnOptions } from "./spawnOptions";

/** The client library never ends a process that it did not start itself. */
export class ServerProcess {
  private child: ChildProcess | undefined;
  private noteExit: (() => void) | undefined;
  readonly exited = new Promise<void>((resolve) => (this.noteExit = resolve));

  // Given the command instead, the library would put the withheld variables back and start it in the workspace.
  async start({ program, args }: Launch): Promise<ChildProcess> {
    const child = spawn(program, [...args, "serve", "--stdio", `--clientProcessId=${process.pid}`], spawnOptions());
    this.child = child;
    child.once("exit", () => this.noteExit?.());
    await once(child, "spawn");
    return child;
  }

  /** Resolves to whether it took force. */
  async end(patienceMs: number): Promise<boolean> {
    await Promise.race([this.exited, sleep(patienceMs)]);
    // Behind a wrapper script, the server itself learns of the end from its input.
    this.child?.stdin?.destroy();
    return this.child?.kill("SIGKILL") ?? false;
  }
}
