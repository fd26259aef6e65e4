import { join } from "node:path";
import * as vscode from "vscode";
import type { DocumentStatus } from "../protocol";
import { reasonOf } from "../wording";
import { Client } from "./client";
import { showFailure } from "./failureMessage";
import { findServer, type Launch } from "./findServer";
import { installPackages, offerInstallation } from "./installPackages";
import { thisMachine } from "./machine";
import { SelectedPython } from "./selectedPython";

const CRASH_LIMIT = 3;
const CRASH_MEMORY_MS = 180_000;

export type ServerState =
  | { kind: "idle" | "starting" }
  | { kind: "running"; client: Client; launch: Launch }
  | { kind: "failed"; reason: string };

/** Keeps one server running from the first dataset on, and knows what it last said of each document. */
export class Server {
  state: ServerState = { kind: "idle" };
  private readonly statuses = new Map<string, DocumentStatus>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri | undefined>();
  /** Carries the document whose status changed, or nothing when the server's own state did. */
  readonly onDidChange = this.changed.event;
  private readonly selectedPython: SelectedPython;
  private lastTransition = Promise.resolve();
  /** The client that waits for its server's first answer. */
  private connecting: Client | undefined;
  private installation: Promise<void> | undefined;
  private crashTimes: number[] = [];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.selectedPython = new SelectedPython(log, () => this.reconsider());
    context.subscriptions.push(
      this.changed,
      this.selectedPython,
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.reconsider()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("cesm.server.path")) this.reconsider();
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.setStatus(uri, undefined)),
    );
  }

  statusOf(uri: vscode.Uri): DocumentStatus | undefined {
    return this.statuses.get(uri.toString());
  }

  /** Resolves to nothing when the server cannot start; the user has then been told why. */
  async start(): Promise<Client | undefined> {
    if (this.state.kind === "idle" || this.state.kind === "failed") await this.restart();
    for (let awaited; awaited !== this.lastTransition;) await (awaited = this.lastTransition);
    return this.state.kind === "running" ? this.state.client : undefined;
  }

  restart(): Promise<void> {
    this.abandonStart();
    // At once, so that several datasets opened together ask for one start.
    if (this.state.kind !== "running") this.setState({ kind: "starting" });
    return this.transition(async () => {
      await this.disconnect("starting");
      await this.connect(await this.findLaunch());
    });
  }

  stop(): Promise<void> {
    this.abandonStart();
    return this.transition(() => this.disconnect("idle"));
  }

  /** Gets what `schema` and `house-rules` need, and starts a server that has it. */
  installPackages(): Promise<void> {
    return (this.installation ??= this.findLaunch()
      .then(
        async (launch) => {
          if (await installPackages(launch, this.log)) await this.restart();
        },
        (error: unknown) => void showFailure(error),
      )
      .finally(() => (this.installation = undefined)));
  }

  async findLaunch(): Promise<Launch> {
    const setting = vscode.workspace.getConfiguration("cesm").get<unknown>("server.path");
    const launch = await findServer({
      machine: thisMachine,
      setting: typeof setting === "string" ? setting : "",
      selectedPython: () => this.selectedPython.path(),
      workspaceFolders: vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [],
      trusted: vscode.workspace.isTrusted,
      bundledScript: this.context.asAbsolutePath("python/run_bundled.py"),
      log: (message) => this.log.info(message),
    });
    const packages = ["--packages", join(this.context.globalStorageUri.fsPath, "packages")];
    const isBundled = launch.args.length > 0;
    return isBundled ? { ...launch, args: [...launch.args, ...packages] } : launch;
  }

  /** A server that never answers would hold up every later transition. */
  private abandonStart(): void {
    void this.connecting?.end();
    this.connecting = undefined;
  }

  /** Switches server if another one is now the first choice. */
  private reconsider(): void {
    if (this.state.kind === "idle") return;
    this.abandonStart();
    void this.transition(async () => {
      const launch = await this.findLaunch();
      if (this.state.kind === "running" && this.state.launch.program === launch.program) return;
      await this.disconnect("starting");
      await this.connect(launch);
    });
  }

  /** Runs after every earlier transition, so that two never overlap. */
  private transition(step: () => Promise<void>): Promise<void> {
    this.lastTransition = this.lastTransition.then(step).catch(async (error: unknown) => {
      const reason = reasonOf(error);
      if (this.state.kind === "failed" && this.state.reason === reason) return;
      await this.disconnect("starting");
      this.setState({ kind: "failed", reason });
      this.log.error(reason);
      void showFailure(error);
    });
    return this.lastTransition;
  }

  private async connect(launch: Launch): Promise<void> {
    this.log.info(`Starting ${launch.description}`);
    const client: Client = new Client(launch, this.log, () => this.recoverFromExit(client));
    client.onNotification("cesm/status", (status: DocumentStatus) =>
      this.setStatus(vscode.Uri.parse(status.uri), status),
    );
    client.onNotification("cesm/missingPackage", ({ message }: { message: string }) => void offerInstallation(message));
    this.connecting = client;
    try {
      await client.connect();
    } catch (error) {
      if (this.connecting !== client) return;
      await client.end();
      throw new Error(`CESM could not start ${launch.description}. The log says why.`, { cause: error });
    } finally {
      this.connecting = undefined;
    }
    this.setState({ kind: "running", client, launch });
    this.limitFormatting();
  }

  private async disconnect(next: "idle" | "starting"): Promise<void> {
    const previous = this.state;
    this.setState({ kind: next });
    if (previous.kind === "running") await previous.client.end();
    this.statuses.clear();
  }

  private recoverFromExit(client: Client): void {
    if (this.state.kind !== "running" || this.state.client !== client) return;
    const { launch } = this.state;
    this.setState({ kind: "starting" });
    this.crashTimes = [...this.crashTimes.filter((time) => Date.now() - time < CRASH_MEMORY_MS), Date.now()];
    void this.transition(async () => {
      await this.disconnect("starting");
      if (this.crashTimes.length >= CRASH_LIMIT) throw new Error("The CESM server keeps stopping. The log says why.");
      await this.connect(launch);
    });
  }

  private setState(state: ServerState): void {
    this.state = state;
    this.changed.fire(undefined);
  }

  private setStatus(uri: vscode.Uri, status: DocumentStatus | undefined): void {
    const wasRecognised = this.statuses.delete(uri.toString());
    if (status?.recognised) this.statuses.set(uri.toString(), status);
    if (wasRecognised !== this.statuses.has(uri.toString())) this.limitFormatting();
    this.changed.fire(uri);
  }

  private limitFormatting(): void {
    if (this.state.kind !== "running") return;
    this.state.client.offerFormattingOnlyFor([...this.statuses.keys()].map((uri) => vscode.Uri.parse(uri)));
  }
}
