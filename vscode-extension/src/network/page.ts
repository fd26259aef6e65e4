import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

// Cytoscape adds an inline style sheet, which the policy forbids, unless an element has this id.
const CYTOSCAPE_STYLESHEET_ID = "__________cytoscape_stylesheet";

/** Holds nothing from the dataset: that arrives by message and is only ever set as text. */
export function networkPage(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomUUID();
  const address = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link id="${CYTOSCAPE_STYLESHEET_ID}" rel="stylesheet" href="${address("view.css")}">
    <title>Network</title>
  </head>
  <body><script nonce="${nonce}" src="${address("view.js")}"></script></body>
</html>`;
}
