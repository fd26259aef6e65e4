/** Where programs are. Paths are always absolute, because Windows looks a bare name up in the working directory. */
import { pathsOf, type Machine } from "./machine";

const CONDA_FOLDERS = ["miniforge3", "miniconda3", "anaconda3"];

export function onPath(machine: Machine, name: string): string[] {
  const paths = pathsOf(machine);
  const file = machine.platform === "win32" && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  return (machine.env.PATH ?? "")
    .split(paths.delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, "$1"))
    .filter((folder) => paths.isAbsolute(folder))
    .map((folder) => paths.join(folder, file));
}

/** Where pip puts `cesm-lsp` for this interpreter. */
export function besidePython(machine: Machine, python: string): string[] {
  const paths = pathsOf(machine);
  const files = machine.platform === "win32" ? ["cesm-lsp.exe", "Scripts/cesm-lsp.exe"] : ["cesm-lsp"];
  return files.map((file) => paths.join(paths.dirname(python), file));
}

/** Best first. Many installers leave PATH alone, so their own folders follow it. */
export async function* possiblePythons(machine: Machine): AsyncGenerator<string> {
  for (const pattern of machine.platform === "win32" ? windowsPatterns(machine) : unixPatterns(machine)) {
    for (const path of await expand(machine, pattern)) {
      // Apple's is 3.9, or a stub that opens a dialog about developer tools.
      if (machine.platform !== "darwin" || path !== "/usr/bin/python3") yield path;
    }
  }
}

function windowsPatterns(machine: Machine): string[] {
  const { SystemRoot, LOCALAPPDATA, APPDATA, ProgramFiles, ProgramData } = machine.env;
  const under = (root: string | undefined, ...patterns: string[]) =>
    root ? patterns.map((pattern) => pathsOf(machine).join(root, pattern)) : [];
  const conda = CONDA_FOLDERS.flatMap((folder) => [`${folder}/python.exe`, `${folder}/envs/*/python.exe`]);
  return [
    ...["python", "py", "python3"].flatMap((name) => onPath(machine, name)),
    ...under(SystemRoot, "py.exe"),
    ...under(LOCALAPPDATA, "Programs/Python/Python3*/python.exe", "Python/pythoncore-*/python.exe"),
    ...under(ProgramFiles, "Python3*/python.exe"),
    ...[machine.home, LOCALAPPDATA, ProgramData].flatMap((root) => under(root, ...conda)),
    ...under(APPDATA, "uv/python/*/python.exe"),
    ...under(machine.home, ".conda/envs/*/python.exe", ".pyenv/pyenv-win/versions/*/python.exe"),
  ];
}

function unixPatterns(machine: Machine): string[] {
  const inHome = [
    ...CONDA_FOLDERS.flatMap((folder) => [folder, `${folder}/envs/*`]),
    ".pyenv/versions/*",
    ".local/share/uv/python/*",
  ].map((prefix) => `${machine.home}/${prefix}`);
  // An editor started from the Dock may not have the shell's PATH.
  const onMac = ["/opt/homebrew", "/usr/local", "/Library/Frameworks/Python.framework/Versions/*", "/opt/anaconda3"];
  return [
    ...["python3", "python", "python3.*"].flatMap((name) => onPath(machine, name)),
    ...[...(machine.platform === "darwin" ? onMac : []), ...inHome].map((prefix) => `${prefix}/bin/python3`),
  ];
}

/** Fills in the one `*` that ends a part of the path, highest version first. */
async function expand(machine: Machine, pattern: string): Promise<string[]> {
  const [, folder, prefix = "", rest = ""] = /^(.*[\\/])([^\\/]*)\*(.*)$/.exec(pattern) ?? [];
  if (folder === undefined) return [pattern];
  return (await machine.list(folder))
    .filter((name) => name.startsWith(prefix) && !name.endsWith("-config"))
    .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))
    .map((name) => folder + name + rest);
}
