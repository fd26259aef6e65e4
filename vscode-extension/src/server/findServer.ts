import { reasonOf } from "../wording";
import { pathsOf, type Machine } from "./machine";
import { besidePython, onPath, possiblePythons } from "./programLocations";

const PYTHON_NAME = /^(py|python[\d.]*|pypy[\d.]*)(\.exe)?$/i;
// Any Python can run this, so that one too old can be named. Only ASCII is printed, whatever the console's encoding.
const DESCRIBE_PYTHON = "import json, sys; print(json.dumps([sys.executable] + list(sys.version_info[:2])))";

/** The start of a `cesm-lsp` command line. */
export interface Launch {
  program: string;
  args: string[];
  description: string;
}

export interface Search {
  machine: Machine;
  /** The value of `cesm.server.path`. */
  setting: string;
  selectedPython: () => Promise<string | undefined>;
  workspaceFolders: string[];
  trusted: boolean;
  bundledScript: string;
  log: (message: string) => void;
}

export class NoPythonError extends Error {}

/** Rejects with a message for the user when there is no server to run. */
export async function findServer(search: Search): Promise<Launch> {
  return new Finder(search).find();
}

class Finder {
  private readonly machine: Machine;
  private readonly tried = new Set<string>();
  private outdatedPython: string | undefined;
  private skippedUntrusted = false;

  constructor(private readonly search: Search) {
    this.machine = search.machine;
  }

  async find(): Promise<Launch> {
    const configured = await this.configuredProgram();
    if (configured) return this.launchConfigured(configured);

    // The workspace can choose the selected environment, through its settings or a .venv folder.
    const python = this.search.trusted ? await this.search.selectedPython() : undefined;
    const installed = [...(python ? besidePython(this.machine, python) : []), ...onPath(this.machine, "cesm-lsp")];
    const launch =
      (await this.firstWorking(installed, (path) => this.installedServer(path))) ??
      (await this.firstWorking(python ? [python] : [], (path) => this.bundledServer(path))) ??
      (await this.firstWorking(possiblePythons(this.machine), (path) => this.bundledServer(path)));
    if (launch) return launch;

    const found = this.outdatedPython ? `but found only Python ${this.outdatedPython}` : "and found none";
    const orTrust = this.skippedUntrusted ? " A Python inside this folder is used only if you trust the folder." : "";
    throw new NoPythonError(
      `CESM needs Python 3.11 or later, ${found}. Install Python, then choose Try Again.${orTrust}`,
    );
  }

  private async configuredProgram(): Promise<string | undefined> {
    const paths = pathsOf(this.machine);
    // Windows' "Copy as path" adds the quotes.
    const setting = this.search.setting.trim().replace(/^"(.*)"$/, "$1");
    if (!setting) return undefined;
    const path = setting.replace(/^~(?=[\\/])/, () => this.machine.home).replace(/^\$\{workspaceFolder\}/, ".");
    let choices = [path];
    if (paths.basename(path) === path) {
      choices = onPath(this.machine, path).filter((choice) => !this.isUntrusted(choice));
    } else if (!paths.isAbsolute(path)) {
      if (!this.search.trusted) {
        this.search.log("Ignoring cesm.server.path: it points into a workspace that is not trusted.");
        return undefined;
      }
      choices = this.search.workspaceFolders.map((folder) => paths.join(folder, path));
    }
    if (this.machine.platform === "win32") choices = choices.flatMap((choice) => [`${choice}.exe`, choice]);
    for (const choice of choices) if (await this.machine.hasFile(choice)) return choice;
    throw new Error(
      `The setting cesm.server.path names ${setting}, but there is no such program. Correct or clear it.`,
    );
  }

  private async launchConfigured(program: string): Promise<Launch> {
    const isPython = PYTHON_NAME.test(pathsOf(this.machine).basename(program));
    try {
      return await (isPython ? this.bundledServer(program) : this.installedServer(program));
    } catch (error) {
      const message = `The setting cesm.server.path names ${program}, which cannot be used: ${reasonOf(error)}`;
      throw new Error(message, { cause: error });
    }
  }

  private async firstWorking(
    paths: Iterable<string> | AsyncIterable<string>,
    launch: (path: string) => Promise<Launch>,
  ): Promise<Launch | undefined> {
    for await (const path of paths) {
      if (this.tried.has(path) || !(await this.machine.hasFile(path))) continue;
      this.tried.add(path);
      if (this.isUntrusted(path)) {
        this.skippedUntrusted = true;
        this.search.log(`Skipping ${path}: the workspace is not trusted.`);
        continue;
      }
      try {
        return await launch(path);
      } catch (error) {
        this.search.log(`Skipping ${path}: ${reasonOf(error)}`);
      }
    }
    return undefined;
  }

  private isUntrusted(path: string): boolean {
    const paths = pathsOf(this.machine);
    const isInside = (folder: string) => {
      const relative = paths.relative(folder, path);
      return !relative.startsWith(`..${paths.sep}`) && !paths.isAbsolute(relative);
    };
    return !this.search.trusted && this.search.workspaceFolders.some(isInside);
  }

  private async installedServer(program: string): Promise<Launch> {
    const version = /^cesm-lsp \S+/m.exec(await this.machine.run(program, ["--version"]));
    if (!version) throw new Error("it is neither cesm-lsp nor Python.");
    return { program, args: [], description: `${version[0]} at ${program}` };
  }

  private async bundledServer(python: string): Promise<Launch> {
    const launcherArgs = /^py\.exe$/i.test(pathsOf(this.machine).basename(python)) ? ["-3"] : [];
    const output = await this.machine.run(python, [...launcherArgs, "-c", DESCRIBE_PYTHON]);
    const answer = /^\[".+", \d+, \d+\]/m.exec(output);
    if (!answer) throw new Error("it does not answer as Python does.");
    const [program, major, minor] = JSON.parse(answer[0]) as [string, number, number];
    const version = `${major}.${minor}`;
    if (major < 3 || (major === 3 && minor < 11)) {
      this.outdatedPython ??= version;
      throw new Error(`it is Python ${version}, and 3.11 or later is needed.`);
    }
    const description = `the bundled server on Python ${version} at ${program}`;
    return { program, args: [this.search.bundledScript], description };
  }
}
