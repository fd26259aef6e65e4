import * as vscode from "vscode";
import type { Server } from "../server/server";

export const registerComparing: (server: Server) => vscode.Disposable = () => vscode.Disposable.from();
