/** The dialect's patterns outside matches: in `let`, `if let`, `for` and parameters. */
import { extentOf } from "../checks/fixes/text";
import type * as ast from "../syntax";
import { isRefused, reliesOnEmptiness, typeOf } from "./arms";
import type { RewriteContext } from "./context";
import { allPartsOf, analysisOf, isNever } from "./pattern-facts";
import { LAST_ARM, type PatternText, tuple, UNREACHABLE } from "./pattern-text";
import { type Change, change, copy, insert, keep, type Piece } from "./rewrite";
import type { Site } from "./sites";

export type LetLike = ast.LetStatement | ast.LetExpr | ast.ForExpr | ast.Param;

/** Whether rustc needs the `else` depends on how the value is reached. */
const ALLOW_IRREFUTABLE = "#[allow(irrefutable_let_patterns)] ";
const OR_UNREACHABLE = ` else { ${UNREACHABLE} }`;

export function rewriteLet(context: RewriteContext, patterns: PatternText, site: Site<LetLike>): void {
  const { node } = site;
  const { pattern } = node;
  const mayFail = node.kind === "LetExpr" || (node.kind === "LetStatement" && node.otherwise !== undefined);
  const hasNever = allPartsOf(pattern).some(({ kind }) => kind === "NeverPattern");
  const omitsCases = hasNever || (!mayFail && omitsEmptyCases(context, node));
  if (!omitsCases && !patterns.hasHoles(pattern)) return;
  if (isRefused(patterns, pattern)) {
    context.refuse(pattern, "this never pattern is an error");
    return;
  }

  const changes = mayFail
    ? refutable(context, patterns, node)
    : node.kind === "LetStatement"
      ? statement(context, patterns, node, omitsCases)
      : parameter(patterns, site, omitsCases);
  if (changes) context.rewrite(pattern, ...changes);
  else context.refuse(pattern, "stable Rust has no way to write this pattern here");
}

function omitsEmptyCases({ facts, module }: RewriteContext, node: LetLike): boolean {
  if (!module.crate.hasFeature("exhaustive_patterns")) return false;
  const analyses = facts.at(node).flatMap((each) => analysisOf(each) ?? []);
  return analyses.some(reliesOnEmptiness) && analyses.every(({ verdict }) => verdict.isExhaustive);
}

/** With holes, `let P = value` becomes `let Some((a, b)) = match value { P => Some((a, b)), _ => None }`. */
function refutable(context: RewriteContext, patterns: PatternText, node: LetLike): Change[] | undefined {
  const { pattern } = node;
  if (isNever(pattern)) {
    const after = node.kind === "LetStatement" ? [insert(node.end, ` ${UNREACHABLE};`)] : [];
    return [change(pattern, ...patterns.outline(pattern)), ...after];
  }
  const shell = patterns.shell(pattern);
  if (shell.holes.length === 0) return [change(pattern, ...shell.pieces)];
  const value = node.kind === "LetExpr" ? node.scrutinee : node.kind === "LetStatement" ? node.initializer : undefined;
  const names = patterns.namesOf(pattern);
  if (!value || names.some((name) => name.startsWith("$"))) return undefined;
  const type = node.kind === "LetStatement" ? node.type : undefined;
  const typed = type ? [`${context.core("convert::identity")}::<`, copy(type), ">(", keep(value), ")"] : [keep(value)];
  const scrutinee = value.kind === "StructExpr" && !type ? ["(", ...typed, ")"] : typed;
  const arms = [...patterns.arm(shell, `Some(${tuple(names)})`), `${LAST_ARM}None`];
  const [open, close] = node.kind === "LetStatement" ? ["(", ")"] : ["", ""];
  const head = `Some(${patterns.variablesOf(pattern)}) = ${open}match `;
  return [change({ start: pattern.start, end: value.end }, head, ...scrutinee, " { ", ...arms, ` }${close}`)];
}

function statement(
  context: RewriteContext,
  patterns: PatternText,
  node: ast.LetStatement,
  omitsCases: boolean,
): Change[] | undefined {
  const { pattern, initializer } = node;
  if (isNever(pattern)) return [change(pattern, "_"), insert(node.end, ` ${UNREACHABLE};`)];
  if (!initializer) return undefined;
  // What is left of `(Ok(n) | Err(!))` needs no parentheses.
  const inner = pattern.kind === "ParenPattern" && isOneAlternative(pattern.inner) ? pattern.inner : pattern;
  const { pieces, holes } = patterns.shell(inner);
  const bindings = patterns.bindings(holes);
  const changes = [change(pattern, ...pieces), ...(bindings.length > 0 ? [insert(node.end, " ", ...bindings)] : [])];
  if (!omitsCases) return changes;
  const needsParentheses = context.text[initializer.end - 1] === "}" || initializer.kind === "BinaryExpr";
  const value = needsParentheses ? ["(", keep(initializer), ")"] : [keep(initializer)];
  return [insert(node.start, ALLOW_IRREFUTABLE), ...changes, change(initializer, ...value, OR_UNREACHABLE)];
}

function isOneAlternative(pattern: ast.Pattern): boolean {
  return pattern.kind !== "OrPattern" || pattern.alternatives.filter((each) => !isNever(each)).length === 1;
}

/** The pattern of a parameter or a `for` moves into a `let` at the start of the body. */
function parameter(patterns: PatternText, { node, parent }: Site<LetLike>, omitsCases: boolean): Change[] | undefined {
  const { pattern } = node;
  const owner = node.kind === "ForExpr" ? node : parent;
  const body = owner && "body" in owner && typeof owner.body === "object" ? owner.body : undefined;
  if (!body) return undefined;
  const type = pattern.kind === "NeverPattern" ? typeOf(patterns, pattern) : undefined;
  if (type && type.kind !== "reference" && type.kind !== "unknown") {
    return [change(pattern, "never"), atStartOf(body, ["match never {}"])];
  }
  if (isNever(pattern)) return [change(pattern, "_"), atStartOf(body, [`${UNREACHABLE};`])];
  const inner = pattern.kind === "ParenPattern" && isOneAlternative(pattern.inner) ? pattern.inner : pattern;
  const { pieces, holes } = patterns.shell(inner);
  const bindings = patterns.bindings(holes);
  if (!omitsCases) return [change(pattern, ...pieces), atStartOf(body, bindings)];
  const name = `__${pattern.start}`;
  const declaration = [`${ALLOW_IRREFUTABLE}let `, ...pieces, ` = ${name}${OR_UNREACHABLE}; `, ...bindings];
  const isChanged = patterns.facts.bindingsOf(pattern).some(({ byRef }) => byRef === "ref mut");
  return [change(pattern, isChanged ? `mut ${name}` : name), atStartOf(body, declaration)];
}

function atStartOf(body: ast.Expr, statements: readonly Piece[]): Change {
  if (body.kind !== "BlockExpr" || body.modifier || body.label) {
    return change(extentOf(body), "{ ", ...statements, " ", keep(extentOf(body)), " }");
  }
  const start = body.attributes?.findLast(({ inner }) => inner)?.end ?? body.start + 1;
  return insert(start, " ", ...statements, start === body.end - 1 ? " " : "");
}
