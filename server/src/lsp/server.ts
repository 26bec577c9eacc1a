/** Sets up a session for a client, and follows what changes: documents, files, folders and settings. */
import { dirname, isAbsolute, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Analysis } from "../ide/analysis";
import { diskFileSystem } from "../project/file-system";
import { isWithin } from "../project/paths";
import { STANDARD_LIBRARY_FOLDER } from "../project/project";
import { WatchedFileSystem } from "../project/watched-file-system";
import { saveMemory } from "../support/engine";
import { stackOf } from "../support/errors";
import { VERSION } from "../support/version";
import { Checker } from "./checker";
import { type ClientCapabilities, clientCapabilitiesOf } from "./client-capabilities";
import type { Document } from "./document";
import { Documents } from "./documents";
import { cancelled } from "./jobs";
import { lsp } from "./library";
import { expectString } from "./params";
import { SHOW_PLACES } from "./protocol";
import { Publisher } from "./publisher";
import { ACTION_KINDS, APPLY_EDIT, answerRequests, COMPLETION_TRIGGERS } from "./requests";
import type { Session } from "./session";
import { readSettings, type Section, type ServerSettings, sectionOf } from "./settings";
import type { Transport } from "./transport";
import { Typing } from "./typing";
import { pathOf } from "./uris";
import { Variants } from "./variants";
import { WorkspaceThread } from "./workspace/thread";

const WATCHERS: lsp.FileSystemWatcher[] = [
  { globPattern: "**/*.rs" },
  { globPattern: "**/{Cargo.toml,Cargo.lock,.gitignore}" },
  { globPattern: "**/.cargo/{config,config.toml}" },
  // A folder that is moved or deleted is reported under its own name alone.
  { globPattern: "**/*", kind: lsp.WatchKind.Create | lsp.WatchKind.Delete },
];

const POLL_INTERVAL_MS = 1000;

export function serve(transport: Transport, params: lsp.InitializeParams, launcher: string): lsp.InitializeResult {
  const capabilities = clientCapabilitiesOf(params.capabilities);
  new Server(transport, capabilities, params, launcher).listen();
  return { capabilities: capabilitiesFor(capabilities), serverInfo: { name: "nevermiss", version: VERSION } };
}

function capabilitiesFor({
  encoding,
  pullsDiagnostics,
  actionsAsCommands,
  resolvesEdits,
  showsPlaces,
  workspaceFolders,
}: ClientCapabilities): lsp.ServerCapabilities {
  const commands = [...(actionsAsCommands ? [APPLY_EDIT] : []), ...(showsPlaces ? [] : [SHOW_PLACES])];
  return {
    positionEncoding: encoding,
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: {} },
    hoverProvider: true,
    completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
    inlayHintProvider: true,
    codeActionProvider: actionsAsCommands || {
      codeActionKinds: ACTION_KINDS,
      resolveProvider: resolvesEdits || undefined,
    },
    codeLensProvider: { resolveProvider: true },
    executeCommandProvider: commands.length > 0 ? { commands } : undefined,
    diagnosticProvider: pullsDiagnostics
      ? { identifier: "nevermiss", interFileDependencies: true, workspaceDiagnostics: true }
      : undefined,
    workspace: workspaceFolders ? { workspaceFolders: { supported: true, changeNotifications: true } } : undefined,
  };
}

class Server {
  private readonly fs = new WatchedFileSystem(diskFileSystem);
  private readonly session: Session;
  private readonly publisher: Publisher;
  private readonly checker: Checker;
  private readonly variants: Variants;
  /** From `initializationOptions`. Later settings are laid over it. */
  private readonly baseSection: Section;
  private section: Section;
  private areHintsStale = false;

  constructor(transport: Transport, capabilities: ClientCapabilities, params: lsp.InitializeParams, launcher: string) {
    const { connection } = transport;
    this.baseSection = this.section = sectionOf(params.initializationOptions);
    const settings = settingsFrom(this.section, connection);
    const analysis = new Analysis(this.fs, settings.analysis);
    const folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    const roots = new Set(folders.map((uri) => pathOf(uri)).filter(isAbsolute));
    const documents = new Documents(analysis, capabilities.encoding);
    this.session = {
      connection,
      capabilities,
      analysis,
      documents,
      workspaceThread: new WorkspaceThread(launcher, this.fs, documents, () => this.session.settings.analysis),
      typing: new Typing(analysis, (document) => this.checker.invalidate(document)),
      roots,
      settings,
    };
    this.publisher = new Publisher(this.session);
    this.checker = new Checker(
      this.session,
      this.publisher,
      () => transport.isDrained,
      () => this.caughtUp(),
    );
    this.variants = new Variants(this.session, this.publisher, this.checker);
  }

  listen(): void {
    const { connection, capabilities } = this.session;
    connection.onInitialized(() => this.start());
    connection.onShutdown(() => {
      this.checker.stop();
      this.variants.stop();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => this.filesChanged(changes));
    connection.onDidChangeConfiguration((params) => {
      const isWhole = params?.settings?.nevermiss !== undefined;
      return capabilities.givesSettings && !isWhole ? this.fetchSettings() : this.configure(params?.settings);
    });
    this.followDocuments();
    answerRequests(this.session, this.variants);
    this.answerPulls();
  }

  private start(): void {
    const { connection, capabilities, roots } = this.session;
    const tolerate = (request: Promise<unknown>): unknown =>
      request.catch((error) => connection.console.warn(stackOf(error)));
    if (capabilities.givesSettings) tolerate(this.fetchSettings());
    if (capabilities.registersSettings) {
      tolerate(connection.client.register(lsp.DidChangeConfigurationNotification.type, { section: "nevermiss" }));
    }
    if (capabilities.watchesFiles) {
      tolerate(connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }));
    }
    setInterval(() => this.pollUnwatched(), POLL_INTERVAL_MS).unref();
    if (capabilities.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) roots.delete(pathOf(uri));
        const paths = added.map(({ uri }) => pathOf(uri)).filter(isAbsolute);
        for (const path of paths) roots.add(path);
        this.reread(paths);
        this.checker.checkWorkspace();
      });
    }
    this.checker.checkWorkspace();
  }

  private followDocuments(): void {
    const { connection, documents, analysis, typing } = this.session;
    connection.onDidOpenTextDocument(({ textDocument }) => {
      const path = pathOf(textDocument.uri);
      this.lookAround(path);
      if (isAbsolute(path) && analysis.text(path) !== textDocument.text) this.variants.beforeEdit(path);
      const document = documents.open(textDocument);
      this.publisher.reopen(document.path);
      this.invalidate(document);
    });
    connection.onDidChangeTextDocument((params) => {
      this.variants.beforeEdit(pathOf(params.textDocument.uri));
      const change = documents.change(params);
      if (!change) return;
      typing.edited(change.document, change.edits);
      this.checker.postponeWorkspace();
      this.invalidate(change.document);
    });
    connection.onDidSaveTextDocument(({ textDocument }) => {
      const path = pathOf(textDocument.uri);
      this.lookAround(path);
      this.areHintsStale = true;
      this.checker.checkWorkspace(path);
    });
    connection.onDidCloseTextDocument(({ textDocument }) => {
      const document = documents.close(textDocument.uri);
      if (!document) return;
      const { path, text } = document;
      const findingsStand = this.checker.coversClosed(path) && analysis.text(path) === text;
      this.reread([path]);
      if (!findingsStand) this.checker.checkWorkspace(path);
    });
  }

  private answerPulls(): void {
    const { diagnostics } = this.session.connection.languages;
    diagnostics.on(async (params, token) => {
      const path = pathOf(expectString(params?.textDocument?.uri));
      if (!this.session.documents.isOpen(path)) this.reread([path]);
      await unlessCancelled(this.checker.whenShown(path), token);
      return this.publisher.documentReport(path, params.previousResultId);
    });
    diagnostics.onWorkspace(async (params, token) => {
      await unlessCancelled(this.checker.whenSwept(), token);
      return this.publisher.workspaceReport(params?.previousResultIds ?? []);
    });
  }

  private filesChanged(changes: readonly lsp.FileEvent[]): void {
    const paths = [...new Set(changes.map(({ uri }) => pathOf(uri)))].filter(mayBeInput);
    if (paths.length === 0) return;
    this.reread(paths);
    // A build or a commit writes many files, and must not keep the workspace from ever being finished.
    const first = paths.find((path) => this.isOwnCode(path));
    if (!first) return;
    this.variants.rewritten(paths.filter((path) => this.isOwnCode(path)));
    this.areHintsStale = true;
    this.checker.checkWorkspace(first);
  }

  /**
   * At best an editor tells of the sources in its own folders, and never of a dependency elsewhere, a fetch or a build.
   */
  private async pollUnwatched(): Promise<void> {
    const { analysis, workspaceThread, capabilities } = this.session;
    const isOwnSource = (path: string): boolean => path.endsWith(".rs") && this.isOwnCode(path);
    const paths = this.fs.changes(
      (path) => !(capabilities.watchesDisk && isOwnSource(path)) && !isWithin(STANDARD_LIBRARY_FOLDER, path),
    );
    const { revision } = analysis.db;
    this.tellOfChanges(paths);
    const isOutdated = analysis.db.revision !== revision;
    if (isOutdated) {
      this.areHintsStale = true;
      this.variants.diskChanged();
      this.variants.rewritten(paths.filter(isOwnSource));
      this.invalidate();
    }
    if (paths.every((path) => /[\\/]target[\\/]/.test(path))) return;
    if (isOutdated || (await workspaceThread.isOutdated())) this.checker.checkWorkspace();
  }

  private tellOfChanges(paths: readonly string[]): void {
    for (const path of paths) {
      this.session.analysis.fileChanged(path);
      this.session.workspaceThread.fileChanged(path);
    }
  }

  private isOwnCode(path: string): boolean {
    return [...this.session.roots].some((root) => !/(^|[\\/])(target|\.\.|\.git)([\\/]|$)/.test(relative(root, path)));
  }

  /** Without a watcher, opening and saving are the moments to notice what else has changed on disk. */
  private lookAround(path: string): void {
    const { capabilities, roots } = this.session;
    if (isAbsolute(path)) this.reread(capabilities.watchesFiles ? [path] : [...roots, dirname(path)]);
  }

  private reread(paths: readonly string[]): void {
    this.tellOfChanges(paths.filter(isAbsolute));
    this.variants.diskChanged();
    this.invalidate();
  }

  private invalidate(first?: Document): void {
    this.variants.invalidate();
    this.checker.invalidate(first);
  }

  private async fetchSettings(): Promise<void> {
    const section: unknown = await this.session.connection.workspace.getConfiguration("nevermiss");
    this.configure(section);
  }

  private configure(value: unknown): void {
    const section = { ...this.baseSection, ...sectionOf(value) };
    if (isDeepStrictEqual(section, this.section)) return;
    this.section = section;
    this.session.settings = settingsFrom(section, this.session.connection);
    this.session.analysis.configure(this.session.settings.analysis);
    this.areHintsStale = true;
    this.invalidate();
    this.checker.checkWorkspace();
  }

  private caughtUp(): void {
    const { connection, capabilities, documents } = this.session;
    if (documents.openSources().length > 0) saveMemory();
    this.publisher.flush();
    this.variants.caughtUp();
    if (this.areHintsStale && capabilities.refreshesHints) connection.languages.inlayHint.refresh();
    this.areHintsStale = false;
  }
}

function settingsFrom(section: Section, connection: lsp.Connection): ServerSettings {
  return readSettings(section, (complaint) => {
    const message = `A setting of nevermiss is ignored: ${complaint}.`;
    connection.sendNotification(lsp.ShowMessageNotification.type, { type: lsp.MessageType.Warning, message });
  });
}

/** By its name, a source, a manifest or a folder. */
function mayBeInput(path: string): boolean {
  return !/[\\/]\.git[\\/]|\.(o|d|a|so|rlib|rmeta|bin|json|tmp|swp|log)$|~$/.test(path);
}

function unlessCancelled(work: Promise<void>, token: lsp.CancellationToken): Promise<void> {
  return new Promise((resolve, reject) => {
    if (token.isCancellationRequested) reject(cancelled());
    token.onCancellationRequested(() => reject(cancelled()));
    work.then(resolve);
  });
}
