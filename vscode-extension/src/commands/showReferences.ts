import * as vscode from "vscode";
import type { Location, Position } from "vscode-languageclient";
import { toPosition, toRange } from "../ranges";

/** A code lens carries plain JSON, and VS Code's own command accepts only its own classes. */
export async function showReferences(uri: string, position: Position, locations: Location[]): Promise<void> {
  await vscode.commands.executeCommand(
    "editor.action.showReferences",
    vscode.Uri.parse(uri),
    toPosition(position),
    locations.map((location) => new vscode.Location(vscode.Uri.parse(location.uri), toRange(location.range))),
  );
}
