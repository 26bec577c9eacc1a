import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type ClientCapabilities as DeclaredCapabilities,
  DiagnosticTag,
  InsertTextMode,
  MarkupKind,
} from "vscode-languageserver";
import { packageRoot } from "../support/package-root";
import { ENCODINGS, type Encoding } from "./document";
import type { ExperimentalCapabilities } from "./protocol";

/** What a client has declared that it can do. */
export interface ClientCapabilities {
  readonly encoding: Encoding;
  /** It pulls, and can be asked to pull again. Without that, an edit in one file would leave the others stale. */
  readonly pullsDiagnostics: boolean;
  readonly relatedInformation: boolean;
  readonly fading: boolean;
  readonly linkTo: ((code: string) => string) | undefined;
  readonly markdown: boolean;
  readonly actionsAsCommands: boolean;
  readonly preferredActions: boolean;
  readonly versionedEdits: boolean;
  /** The form in which an edit may hold a snippet: that of LSP 3.18, or rust-analyzer's extension. */
  readonly snippetEdits: "standard" | "experimental" | undefined;
  readonly completesSnippets: boolean;
  /** It can be told to leave a completion's indentation alone. */
  readonly completesAsIs: boolean;
  readonly refreshesHints: boolean;
  readonly givesSettings: boolean;
  readonly registersSettings: boolean;
  readonly watchesFiles: boolean;
  /** Declaring `watchesFiles` does not promise this: Helix reports only the changes that it makes itself. */
  readonly watchesDisk: boolean;
  readonly workspaceFolders: boolean;
  readonly status: boolean;
  readonly refreshesLenses: boolean;
  readonly resolvesEdits: boolean;
  readonly showsDocuments: boolean;
  readonly showsPlaces: boolean;
  readonly untrusted: boolean;
}

export function clientCapabilitiesOf({
  general,
  textDocument,
  workspace,
  window,
  experimental,
}: DeclaredCapabilities): ClientCapabilities {
  const extras: ExperimentalCapabilities = experimental?.nevermiss ?? {};
  // LSP 3.17 has these only for pushed diagnostics, and lets them stand for pulled ones.
  const diagnostics = { ...textDocument?.publishDiagnostics, ...textDocument?.diagnostic };
  const completion = textDocument?.completion?.completionItem;
  const manual = pathToFileURL(join(packageRoot, "docs", "checks.md")).href;
  const linkTo = (code: string): string =>
    extras.explanationLink?.replace("{code}", code) ?? `${manual}#${code.toLowerCase()}`;
  const extension = experimental?.snippetTextEdit ? "experimental" : undefined;
  const snippetForm = workspace?.workspaceEdit?.snippetEditSupport ? "standard" : extension;
  return {
    encoding: general?.positionEncodings?.find((name): name is Encoding => name in ENCODINGS) ?? "utf-16",
    pullsDiagnostics: Boolean(textDocument?.diagnostic && workspace?.diagnostics?.refreshSupport),
    relatedInformation: Boolean(diagnostics.relatedInformation),
    fading: Boolean(diagnostics.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary)),
    linkTo: diagnostics.codeDescriptionSupport ? linkTo : undefined,
    markdown: textDocument?.hover?.contentFormat?.[0] === MarkupKind.Markdown,
    // A client that can take an edit in neither way gets literals, which are at least of use to some.
    actionsAsCommands: !textDocument?.codeAction?.codeActionLiteralSupport && Boolean(workspace?.applyEdit),
    preferredActions: Boolean(textDocument?.codeAction?.isPreferredSupport),
    versionedEdits: Boolean(workspace?.workspaceEdit?.documentChanges),
    snippetEdits: workspace?.workspaceEdit?.documentChanges ? snippetForm : undefined,
    completesSnippets: Boolean(completion?.snippetSupport),
    completesAsIs: Boolean(completion?.insertTextModeSupport?.valueSet.includes(InsertTextMode.asIs)),
    refreshesHints: Boolean(workspace?.inlayHint?.refreshSupport),
    givesSettings: Boolean(workspace?.configuration),
    registersSettings: Boolean(workspace?.didChangeConfiguration?.dynamicRegistration),
    watchesFiles: Boolean(workspace?.didChangeWatchedFiles?.dynamicRegistration),
    watchesDisk: Boolean(extras.watchesDisk),
    workspaceFolders: Boolean(workspace?.workspaceFolders),
    status: Boolean(extras.status),
    refreshesLenses: Boolean(workspace?.codeLens?.refreshSupport),
    resolvesEdits: Boolean(
      textDocument?.codeAction?.dataSupport && textDocument.codeAction.resolveSupport?.properties?.includes("edit"),
    ),
    showsDocuments: Boolean(window?.showDocument?.support),
    showsPlaces: Boolean(extras.showsPlaces),
    untrusted: Boolean(extras.untrusted),
  };
}
