import * as vscode from "vscode";
import {
  CloseAction,
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  ErrorAction,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageclient/node";
import { withoutLinks } from "../wording";
import type { Launch } from "./findServer";
import { ServerProcess } from "./serverProcess";

const EXIT_PATIENCE_MS = 500;

export const SERVED_DOCUMENTS = ["file", "untitled"].flatMap((scheme) =>
  ["cesm", "yaml"].map((language) => ({ scheme, language })),
);

/** The connection to one server process. */
export class Client extends LanguageClient {
  constructor(
    launch: Launch,
    log: vscode.LogOutputChannel,
    onExit: () => void,
    private readonly ownProcess = new ServerProcess(),
  ) {
    super("cesm", "CESM", () => ownProcess.start(launch), {
      documentSelector: SERVED_DOCUMENTS,
      outputChannel: log,
      initializationOptions: { ...serverSettings(), statusNotifications: true },
      initializationFailedHandler: () => false,
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- the server takes pushed settings too
      synchronize: { configurationSection: "cesm" },
      middleware: {
        provideDocumentFormattingEdits: (document, options, token, next) =>
          sayingWhyNot(next(document, options, token)),
      },
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          onExit();
          return { action: CloseAction.DoNotRestart, message: "The server stopped.", handled: true };
        },
      },
    });
  }

  /** As `start`, but sure to reject if the process ends first. */
  async connect(): Promise<void> {
    await Promise.race([this.start(), this.ownProcess.exited]);
    if (!this.isRunning()) throw new Error("The server ended before it answered.");
  }

  /** Asks the server to stop, and ends it if it does not. */
  async end(): Promise<void> {
    const hasAgreed =
      this.isRunning() &&
      (await this.dispose().then(
        () => true,
        () => false,
      ));
    if (await this.ownProcess.end(hasAgreed ? EXIT_PATIENCE_MS : 0))
      this.warn("The server was ended by force.", undefined, false);
  }

  /** Only logs: the library would raise several notifications for one failure. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  /** A formatter offered for all YAML would make VS Code ask which one to use in every workflow file. */
  offerFormattingOnlyFor(datasets: vscode.Uri[]): void {
    const documentSelector = [
      ...SERVED_DOCUMENTS.filter(({ language }) => language === "cesm"),
      ...datasets.map(({ scheme, fsPath }) => ({ scheme, language: "yaml", pattern: fsPath })),
    ];
    const capabilities = this.initializeResult?.capabilities;
    for (const [feature, supported] of [
      [this.getFeature(DocumentFormattingRequest.method), capabilities?.documentFormattingProvider],
      [this.getFeature(DocumentRangeFormattingRequest.method), capabilities?.documentRangeFormattingProvider],
    ] as const) {
      feature.clear();
      if (supported) feature.register({ id: "datasets", registerOptions: { documentSelector } });
    }
  }
}

/** VS Code only logs a formatter's refusal. */
async function sayingWhyNot(edits: vscode.ProviderResult<vscode.TextEdit[]>): Promise<vscode.TextEdit[]> {
  try {
    return (await edits) ?? [];
  } catch (error) {
    if (!(error instanceof ResponseError) || error.code !== LSPErrorCodes.RequestFailed) throw error;
    void vscode.window.showWarningMessage(withoutLinks(error.message));
    return [];
  }
}

function serverSettings() {
  const settings = vscode.workspace.getConfiguration("cesm");
  return {
    inlayHints: settings.get("inlayHints"),
    codeLens: settings.get("codeLens"),
    format: { series: settings.get("format.series") },
  };
}
