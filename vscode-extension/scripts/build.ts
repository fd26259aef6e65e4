import { buildSync, type BuildOptions } from "esbuild";
import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { licenceNotices } from "./licenceNotices";

function bundle(options: BuildOptions): string[] {
  const { metafile } = buildSync({ bundle: true, minify: true, outdir: "dist", ...options, metafile: true });
  return Object.keys(metafile.inputs);
}

rmSync("dist", { recursive: true, force: true });
const sources = [
  ...bundle({ entryPoints: ["src/extension.ts"], platform: "node", target: "node20", external: ["vscode"] }),
  ...bundle({ entryPoints: { view: "view/main.ts" }, target: "es2022" }),
  ...bundle({ entryPoints: ["view/view.css"] }),
];
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", licenceNotices(sources));
copyFileSync("../LICENSE", "LICENSE");

const python = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
execFileSync(python, ["scripts/gather_server.py"], { stdio: "inherit" });
