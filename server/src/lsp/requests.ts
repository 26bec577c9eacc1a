/** Hovers, actions, completions, hints, lenses and explanations. All are answered on the spot, but those about a variant. */

import { explanationOf, RULES, ruleNamed, unknownCodeMessage } from "../ide/manual";
import { stackOf } from "../support/errors";
import { diagnosticConverter } from "./diagnostics";
import type { Document } from "./document";
import { snippetText, withRelativeIndent, workspaceEdit } from "./edits";
import { cancelled } from "./jobs";
import { lsp } from "./library";
import { markup } from "./markup";
import { expectPosition, expectRange, expectString } from "./params";
import { CODES, type CodeSummary, EXPLAIN, SHOW_PLACES } from "./protocol";
import type { Session } from "./session";
import { pathOf } from "./uris";
import type { Variants } from "./variants";
import { offerPlaces } from "./variants/lenses";

const KINDS = { quickfix: "quickfix", refactor: "refactor.rewrite", fixAll: "source.fixAll.nevermiss" } as const;
export const ACTION_KINDS: string[] = Object.values(KINDS);

/** An editor closes these brackets by itself, which outdates an open list. So it has to ask again after each. */
export const COMPLETION_TRIGGERS: string[] = ["(", "[", "{", ":"];

/** How a client that knows only commands applies an action. */
export const APPLY_EDIT = "nevermiss.applyEdit";

export function answerRequests(session: Session, variants: Variants): void {
  const { connection } = session;
  connection.onHover(
    aboutDocument(
      session,
      (_, document, params: lsp.HoverParams, token) =>
        hover(session, document, params) ?? variants.hover(document, document.offsetAt(params.position), token),
    ),
  );
  connection.onCodeAction(aboutDocument(session, (...request) => codeActions(variants, ...request)));
  connection.onCodeActionResolve((action, token) => variants.resolveAction(action, token));
  connection.onCodeLens(aboutDocument(session, (_, document, __, token) => variants.lenses(document, token)));
  connection.onCodeLensResolve((lens, token) => variants.resolveLens(lens, token));
  connection.onCompletion(aboutDocument(session, completions));
  connection.languages.inlayHint.on(aboutDocument(session, inlayHints));
  connection.onExecuteCommand(async ({ command, arguments: args = [] }) => {
    if (command === SHOW_PLACES) return offerPlaces(session, args[2]).then(() => null);
    const [edit] = args;
    if (command !== APPLY_EDIT || !lsp.WorkspaceEdit.is(edit)) {
      throw new lsp.ResponseError(
        lsp.ErrorCodes.InvalidParams,
        `Expected ${SHOW_PLACES}, or ${APPLY_EDIT} with an edit.`,
      );
    }
    await connection.workspace.applyEdit({ edit });
    return null;
  });
  connection.onRequest(CODES, (): CodeSummary[] => RULES.map(({ code, level, summary }) => ({ code, level, summary })));
  connection.onRequest(EXPLAIN, (params?: { code?: string }) => {
    const code = expectString(params?.code);
    const rule = ruleNamed(code);
    return rule ? explanationOf(rule) : new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, unknownCodeMessage(code));
  });
}

/** A document that is closed is read from the disk. One that is nowhere gets null, and so does a fault of ours. */
function aboutDocument<Params extends { textDocument: lsp.TextDocumentIdentifier }, Answer>(
  session: Session,
  answer: (session: Session, document: Document, params: Params, token: lsp.CancellationToken) => Answer,
): (params: Params, token: lsp.CancellationToken) => Answer | null {
  return (params, token) => {
    if (token.isCancellationRequested) throw cancelled();
    const path = pathOf(expectString(params?.textDocument?.uri));
    try {
      const document = session.documents.sourceAt(path);
      if (!document) return null;
      const result = answer(session, document, params, token);
      if (document.version === null) session.analysis.release(path);
      return result;
    } catch (error) {
      if (error instanceof lsp.ResponseError) throw error;
      session.connection.console.error(`A fault left a request about ${path} unanswered: ${stackOf(error)}`);
      return null;
    }
  };
}

function hover(
  { analysis, capabilities }: Session,
  document: Document,
  { position }: lsp.HoverParams,
): lsp.Hover | null {
  const found = analysis.hover(document.path, document.offsetAt(expectPosition(position)));
  return found ? { range: document.rangeOf(found), contents: markup(found.blocks, capabilities.markdown) } : null;
}

function completions(
  { analysis, capabilities }: Session,
  document: Document,
  { position, context }: lsp.CompletionParams,
): lsp.CompletionItem[] {
  // A list that opened at the `{` of a match would take the Enter that follows.
  const onlyInPattern = context?.triggerKind === lsp.CompletionTriggerKind.TriggerCharacter;
  const found = analysis.completions(document.path, document.offsetAt(expectPosition(position)), { onlyInPattern });
  return found.map((completion, index) => {
    const { label, isAll, text } = completion;
    const snippet = capabilities.completesSnippets ? completion.snippet : undefined;
    const written = snippet ? snippetText(snippet) : text;
    // Unless it is told not to, an editor indents each further line as the first is.
    const isIndented = snippet && !capabilities.completesAsIs;
    return {
      label,
      kind: isAll ? lsp.CompletionItemKind.Snippet : lsp.CompletionItemKind.EnumMember,
      sortText: String(index).padStart(4, "0"),
      textEdit: {
        range: document.rangeOf(completion),
        newText: (isIndented && withRelativeIndent(written, document.text, completion.start)) || written,
      },
      insertTextFormat: snippet && lsp.InsertTextFormat.Snippet,
      insertTextMode: capabilities.completesAsIs ? lsp.InsertTextMode.asIs : undefined,
    };
  });
}

function inlayHints(
  { analysis, settings, typing }: Session,
  document: Document,
  { range }: lsp.InlayHintParams,
): lsp.InlayHint[] {
  const span = document.spanOf(expectRange(range));
  if (!Object.values(settings.hints).includes(true)) return [];
  return typing
    .hints(document, () => analysis.inlayHints(document.path, span))
    .filter(({ kind }) => settings.hints[kind])
    .map(({ offset, label }) => ({ position: document.positionAt(offset), label, paddingLeft: true }));
}

type Actions = (lsp.CodeAction | lsp.Command)[];

function codeActions(
  variants: Variants,
  session: Session,
  document: Document,
  params: lsp.CodeActionParams,
  token: lsp.CancellationToken,
): Actions | Promise<Actions> {
  const { analysis, capabilities } = session;
  const span = document.spanOf(expectRange(params.range));
  const only = params.context?.only?.length ? params.context.only : undefined;
  const isWanted = (kind: string): boolean => !only || only.some((base) => !base || `${kind}.`.startsWith(`${base}.`));
  const convert = diagnosticConverter(session, document);

  const local = isWanted(KINDS.quickfix) || isWanted(KINDS.refactor) ? analysis.actions(document.path, span) : [];
  const actions = local
    .filter(({ kind }) => isWanted(KINDS[kind]))
    .map(
      ({ title, kind, edits, elsewhere, preferred, diagnostic }): lsp.CodeAction => ({
        title,
        kind: KINDS[kind],
        isPreferred: (capabilities.preferredActions && preferred) || undefined,
        diagnostics: diagnostic && [convert(diagnostic)],
        edit: workspaceEdit(session, [{ path: document.path, edits }, ...elsewhere]),
      }),
    );
  // Fixing the whole file is too much work for each move of the cursor, so it has to be asked for by kind.
  const safeEdits = only && isWanted(KINDS.fixAll) ? analysis.fixAll(document.path, { unsafe: false }) : [];
  if (safeEdits.length > 0) {
    actions.push({
      title: "Apply all safe fixes",
      kind: KINDS.fixAll,
      edit: workspaceEdit(session, [{ path: document.path, edits: safeEdits }]),
    });
  }
  const offered = (all: lsp.CodeAction[]): Actions =>
    capabilities.actionsAsCommands ? all.map(({ title, edit }) => lsp.Command.create(title, APPLY_EDIT, edit)) : all;
  const onVariant = isWanted(KINDS.quickfix) ? variants.actions(document, span.start, token) : undefined;
  return onVariant?.then((more) => offered([...more, ...actions])) ?? offered(actions);
}
