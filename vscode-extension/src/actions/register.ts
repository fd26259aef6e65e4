import * as vscode from "vscode";
import type { Server } from "../server/server";

export const registerActions: (server: Server) => vscode.Disposable = () => vscode.Disposable.from();
