/** The dialect as stable Rust with the same meaning, for `nevermiss lower` and for "Rewrite as stable Rust". */
import { extentOf } from "../checks/fixes/text";
import { effectOf } from "../expand/known-macros";
import { pathText } from "../matches/forms";
import { contains, type Span } from "../support/span";
import type * as ast from "../syntax";
import { Lexer } from "../syntax";
import { overflowModeIn } from "../values/overflow-mode";
import { rewriteArithmetic } from "./arithmetic";
import { rewriteArm, rewriteMatch } from "./arms";
import { attributesIn, rewriteAttributes } from "./attributes";
import type { RewriteContext } from "./context";
import { rewriteConversion } from "./conversions";
import { rewriteExpressionAttributes } from "./expression-attributes";
import { keyOf } from "./facts";
import { rewriteNumber } from "./hexadecimal-floats";
import { rewriteLet } from "./lets";
import { isOperation, needsLowering, type Operation } from "./operations";
import { PatternText } from "./pattern-text";
import type { Rewrite } from "./rewrite";
import { keepShownText } from "./shown-text";
import { OUTSIDE, type Site, SiteFinder, type Surroundings } from "./sites";

export interface Extent {
  /** If given, only the code around it counts. */
  readonly cursor?: Span;
  /** Operators that have to panic on overflow stay as they are, for code that is only linted. */
  readonly keepsChecks?: boolean;
}

/** Adds the rewrites of the items in `span` to the context, with the obstacles. */
export function findRewrites(context: RewriteContext, span: Span, { cursor, keepsChecks = false }: Extent = {}): void {
  const { module, purpose } = context;
  const finder = new SiteFinder({
    cfg: module.crate.cfg,
    takesData: (call) => effectOf(pathText(call.path), "call", module.crate.info) === "quotes",
  });
  const overflow = overflowModeIn(module);
  const top: Surroundings = { ...OUTSIDE, overflow };
  const isWhole = finder.search(context.source.slice(span), span.start, top);
  if (purpose === "build") {
    if (!isWhole && overflow !== "profile")
      context.refuse({ start: span.start, end: span.start }, "this file does not parse");
    findOddOperations(context, finder, top);
  }

  const patterns = new PatternText(context);
  for (const site of finder.sites) {
    if (!cursor || contains(extentOf(site.node), cursor)) rewriteSite(context, patterns, site);
  }
  if (purpose === "build") {
    const operations = finder.sites.filter((site): site is Site<Operation> => isOperation(site.node));
    rewriteArithmetic(context, operations, keepsChecks);
    keepShownText(context, finder.sites);
  }
  rewriteTokens(context, span);
  for (const rewrite of context.rewrites.splice(0)) {
    if (finder.repetitions.every((repetition) => !splits(rewrite, repetition))) context.rewrites.push(rewrite);
    else context.refuse(rewrite.span, "it is only partly inside a repetition of its macro");
  }
}

function rewriteSite(context: RewriteContext, patterns: PatternText, site: Site): void {
  const { node } = site;
  if (isExpression(node)) rewriteExpressionAttributes(context, { ...site, node });
  switch (node.kind) {
    case "MatchExpr":
      rewriteMatch(context, patterns, node);
      break;
    case "Arm":
      rewriteArm(context, patterns, { ...site, node });
      break;
    case "LetStatement":
    case "LetExpr":
    case "ForExpr":
    case "Param":
      rewriteLet(context, patterns, { ...site, node });
      break;
    case "CallExpr":
    case "MethodCallExpr":
      rewriteConversion(context, node);
      break;
  }
}

function isExpression(node: ast.Node): node is ast.Expr {
  return node.kind.endsWith("Expr");
}

/**
 * The operations that the analysis knows of and the search did not find, as in the input of a macro with a syntax of its
 * own. Any other form that is missed stops rustc, but one of these would overflow in silence.
 */
function findOddOperations(context: RewriteContext, finder: SiteFinder, top: Surroundings): void {
  const found = new Set<string>();
  const note = (from: number): void => {
    for (const { node } of finder.sites.slice(from)) found.add(keyOf(node.kind, node));
  };
  note(0);
  for (const { span, all } of context.facts.places()) {
    const key = keyOf(all[0]?.node.kind ?? "", span);
    if (found.has(key) || !all.some(needsLowering)) continue;
    const before = finder.sites.length;
    finder.search(context.source.slice(span), span.start, top);
    note(before);
    if (!found.has(key))
      context.refuse(span, "a macro puts this operation together from parts; write it out in one place");
  }
}

function rewriteTokens(context: RewriteContext, span: Span): void {
  const { text } = context;
  for (const lexer = new Lexer(text, span.start); lexer.next() && lexer.start < span.end; ) {
    if (lexer.kind === "number") rewriteNumber(context, lexer);
  }
  const isLeft = ({ start }: Span): boolean =>
    !context.facts.foreignAttributes.has(start) && !context.movedAttributes.has(start);
  for (const run of attributesIn(text, span)) rewriteAttributes(context, run.filter(isLeft));
}

/** Whether a rewrite would put text on one side of a repetition's `$(` or `)*` that belongs to the other. */
function splits({ changes }: Rewrite, repetition: Span): boolean {
  const ends = [repetition.start, repetition.end - 1];
  const count = ({ start, end }: Span): number => ends.filter((offset) => start <= offset && offset < end).length;
  return changes.some((change) => {
    const parts = change.pieces.flatMap((piece) =>
      typeof piece === "string" ? [] : "keep" in piece ? piece.keep : piece.copy,
    );
    return count(change) > 0 && !parts.some((part) => count(part) === 2);
  });
}
