import type { ToView } from "../src/network/messages";
import { NetworkView } from "./networkView";

const editor = acquireVsCodeApi();
const view = new NetworkView(document.body, (message) => editor.postMessage(message));
window.addEventListener("message", (event: MessageEvent<ToView>) => view.receive(event.data));
editor.postMessage({ type: "ready" });
