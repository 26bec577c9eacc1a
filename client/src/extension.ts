/** The VS Code extension. It starts the server and shows its state, and holds no analysis. */
import { commands, type ExtensionContext, window, workspace } from "vscode";
import {
  LanguageClient,
  type Location,
  type NodeModule,
  type Position,
  State,
  type StaticFeature,
  TransportKind,
} from "vscode-languageclient/node";
import { type ExperimentalCapabilities, SHOW_PLACES, STATUS, type Status } from "../../server/src/lsp/protocol";
import { DuplicateFilter } from "./duplicates";
import { Explainer } from "./explainer";
import { StatusItem } from "./status-item";
import { traceChannelIn } from "./tracing";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const duplicates = new DuplicateFilter();
  const started = createClient(context, duplicates);
  client = started;
  const statusItem = new StatusItem();
  const explainer = new Explainer(started);
  context.subscriptions.push(
    statusItem,
    duplicates,
    explainer.register(),
    started.onNotification(STATUS, (status: Status) => statusItem.accept(status)),
    started.onDidChangeState(({ newState }) => {
      duplicates.clear();
      statusItem.reset(newState !== State.Stopped && newState !== State.StartFailed);
    }),
    // The server learns whether it may run git when it starts.
    workspace.onDidGrantWorkspaceTrust(() => started.restart()),
    commands.registerCommand(SHOW_PLACES, (uri: string, position: Position, places: Location[]) => {
      const { asUri, asPosition, asLocation } = started.protocol2CodeConverter;
      return commands.executeCommand(
        "editor.action.showReferences",
        asUri(uri),
        asPosition(position),
        places.map(asLocation),
      );
    }),
    commands.registerCommand("nevermiss.restart", () => (started.isRunning() ? started.restart() : started.start())),
    commands.registerCommand("nevermiss.showLog", () => started.outputChannel.show(true)),
    commands.registerCommand("nevermiss.explain", (code?: string) => explainer.explain(code)),
    commands.registerCommand("nevermiss.showUnchecked", () => statusItem.showReasons(window.activeTextEditor)),
  );
  await started.start();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}

function createClient(context: ExtensionContext, duplicates: DuplicateFilter): LanguageClient {
  const run: NodeModule = {
    module: context.asAbsolutePath("dist/nevermiss.js"),
    args: ["lsp"],
    transport: TransportKind.stdio,
  };
  const debug: NodeModule = { ...run, options: { execArgv: ["--inspect=6009"] } };
  const log = window.createOutputChannel("nevermiss", { log: true });
  context.subscriptions.push(log);
  const created = new LanguageClient(
    "nevermiss",
    "nevermiss",
    { run, debug },
    {
      documentSelector: [
        ...["file", "untitled"].map((scheme) => ({ scheme, language: "rust" })),
        // A fix may edit a manifest, and has to know its unsaved text.
        { scheme: "file", pattern: "**/Cargo.toml" },
      ],
      middleware: { handleDiagnostics: (uri, diagnostics, next) => duplicates.accept(uri, diagnostics, next) },
      diagnosticCollectionName: "nevermiss",
      outputChannel: log,
      traceOutputChannel: traceChannelIn(log),
      // With the settings at hand from the start, no finding flashes up that they turn off.
      initializationOptions: () => JSON.parse(JSON.stringify(workspace.getConfiguration("nevermiss"))),
    },
  );
  created.registerFeature(OWN_CAPABILITIES);
  return created;
}

const OWN_CAPABILITIES: StaticFeature = {
  fillClientCapabilities(capabilities) {
    const nevermiss: ExperimentalCapabilities = {
      status: true,
      showsPlaces: true,
      watchesDisk: true,
      untrusted: !workspace.isTrusted,
      explanationLink: "command:nevermiss.explain?%22{code}%22",
    };
    capabilities.experimental = { nevermiss };
    // Pushed findings arrive at once, whereas the library would poll for those of closed files.
    delete capabilities.textDocument?.diagnostic;
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};
