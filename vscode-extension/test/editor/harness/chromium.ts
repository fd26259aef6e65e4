import { existsSync } from "node:fs";
import { chromium, type Browser } from "playwright-core";
import { thisMachine } from "../../../src/server/machine";
import { onPath } from "../../../src/server/programLocations";

export function findChromium(): string | undefined {
  return ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => onPath(thisMachine, name))
    .find(existsSync);
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      ...["--disable-gpu", "--disable-quic", "--disable-sync"],
      // Holds even where there is no network namespace.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}
