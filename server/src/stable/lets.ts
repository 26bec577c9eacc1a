/** The dialect's patterns outside matches: in `let`, `if let`, `for` and parameters. */
import { contains } from "../support/span";
import type * as ast from "../syntax";
import { isRefused, reliesOnEmptiness, typeOf } from "./arms";
import type { RewriteContext } from "./context";
import { bare, holds, isPlace } from "./expressions";
import { afterStatements } from "./guards";
import { allPartsOf, analysisOf, isNever } from "./pattern-facts";
import { LAST_ARM, type PatternText, tuple, UNREACHABLE } from "./pattern-text";
import { type Change, change, copy, insert, keep, type Piece } from "./rewrite";
import type { Site } from "./sites";

export type LetLike = ast.LetStatement | ast.LetExpr | ast.ForExpr | ast.Param;

/** Whether rustc needs the `else` depends on how the value is reached. */
const ALLOW_IRREFUTABLE = "#[allow(irrefutable_let_patterns)] ";
const ALLOW_UNUSED = "#[allow(unused_mut)] ";
const OR_UNREACHABLE = ` else { ${UNREACHABLE} }`;

export function rewriteLet(context: RewriteContext, patterns: PatternText, site: Site<LetLike>): void {
  const { node, parent } = site;
  const { pattern } = node;
  if (!isInDialect(context, patterns, node)) return;
  if (isRefused(patterns, pattern)) {
    context.refuse(pattern, "this never pattern is an error");
    return;
  }
  const params = node.kind === "Param" && parent && "params" in parent ? parent.params : undefined;
  const group = params?.filter((param) => isInDialect(context, patterns, param)) ?? [node];
  // The parameters of one function are rewritten together.
  const span = { start: group[0]?.pattern.start ?? pattern.start, end: group.at(-1)?.pattern.end ?? pattern.end };
  if (group.length > 1 && context.rewrites.some((each) => contains(span, each.span) && contains(each.span, span)))
    return;

  const changes =
    node.kind === "ForExpr" || node.kind === "Param"
      ? parameters(context, patterns, params ?? [node], node.kind === "ForExpr" ? node : parent)
      : node.kind === "LetExpr" || node.otherwise
        ? refutable(context, patterns, node)
        : statement(context, patterns, node);
  if (changes) context.rewrite(span, ...changes);
  else context.refuse(pattern, "stable Rust has no way to write this pattern here");
}

function isInDialect(context: RewriteContext, patterns: PatternText, node: LetLike): boolean {
  return omitsCases(context, node) || patterns.hasHoles(node.pattern);
}

function omitsCases(context: RewriteContext, node: LetLike): boolean {
  const mayFail = node.kind === "LetExpr" || (node.kind === "LetStatement" && node.otherwise !== undefined);
  const hasNever = allPartsOf(node.pattern).some(({ kind }) => kind === "NeverPattern");
  return hasNever || (!mayFail && omitsEmptyCases(context, node));
}

function omitsEmptyCases({ facts, module }: RewriteContext, node: LetLike): boolean {
  if (!module.crate.hasFeature("exhaustive_patterns")) return false;
  const analyses = facts.at(node).flatMap((each) => analysisOf(each) ?? []);
  return analyses.some(reliesOnEmptiness) && analyses.every(({ verdict }) => verdict.isExhaustive);
}

/** With holes, `let P = value` becomes `let Some((a, b)) = match value { P => Some((a, b)), _ => None }`. */
function refutable(
  context: RewriteContext,
  patterns: PatternText,
  node: ast.LetExpr | ast.LetStatement,
): Change[] | undefined {
  const { pattern } = node;
  if (isNever(pattern)) {
    if (patterns.hidesNever(pattern)) return undefined;
    const after = node.kind === "LetStatement" ? [insert(node.end, ` ${UNREACHABLE};`)] : [];
    return [change(pattern, ...patterns.outline(pattern)), ...after];
  }
  const shell = patterns.shell(pattern);
  if (shell.holes.length === 0) return [change(pattern, ...shell.pieces)];
  const value = node.kind === "LetExpr" ? node.scrutinee : node.initializer;
  const names = patterns.namesOf(pattern);
  if (!value || names.some((name) => name.startsWith("$"))) return undefined;
  const arms = [" { ", ...patterns.arm(shell, `Some(${tuple(names)})`), `${LAST_ARM}None }`];
  const head = `Some(${patterns.variablesOf(pattern)}) = `;
  const span = { start: pattern.start, end: value.end };
  if (node.kind === "LetExpr") return [change(span, head, "match ", keep(value), ...arms)];
  const matched = (scrutinee: Piece[]): Piece[] => [
    head,
    "(match ",
    ...scrutineeOf(context, node, value, scrutinee),
    ...arms,
    ")",
  ];
  if (!extendsTemporary(patterns, pattern, value)) return [change(span, ...matched([keep(value)]))];

  // The temporary becomes a variable, which lives as long. Like the temporary, it is dropped before the `else` runs.
  const written = bare(value);
  const borrow = written.kind === "BorrowExpr" ? written : undefined;
  const bindings = patterns.facts.bindingsOf(pattern);
  const isMovedFrom = !borrow && bindings.some((binding) => patterns.facts.moves(binding));
  if (hasCfg(node) || !node.otherwise || (isMovedFrom && patterns.facts.hasSignificantDrop(pattern))) return undefined;
  const name = `__${pattern.start}`;
  const isChanged = borrow ? borrow.mutable : bindings.some(({ byRef }) => byRef === "ref mut");
  const declaration = [`${isChanged ? "mut " : ""}${name} = `, keep(borrow?.operand ?? value), "; let "];
  const scrutinee = borrow ? `&${isChanged ? "mut " : ""}${name}` : name;
  const dropped = isMovedFrom ? [] : [insert(node.otherwise.start + 1, ` { let _${name} = ${name}; }`)];
  return [change(span, ...declaration, ...matched([scrutinee])), ...dropped];
}

/** Whether the value of a `let` is or borrows a temporary that lives to the end of the block. */
function extendsTemporary(patterns: PatternText, pattern: ast.Pattern, written: ast.Expr): boolean {
  const value = bare(written);
  return value.kind === "BorrowExpr" ? !isPlace(value.operand) : hasRef(patterns, pattern) && !isPlace(value);
}

function hasRef(patterns: PatternText, pattern: ast.Pattern): boolean {
  return patterns.facts.bindingsOf(pattern).some(({ byRef }) => byRef);
}

/** A statement that is added after it would lack its `cfg`. */
function hasCfg({ attributes = [] }: ast.Node): boolean {
  return attributes.some(({ name }) => name === "cfg");
}

/** A type can only coerce a value, or a place that holds a reference. Any other place must not be moved. */
function scrutineeOf(
  context: RewriteContext,
  { type }: ast.LetStatement,
  value: ast.Expr,
  text = [keep(value)],
): Piece[] {
  if (type && (!isPlace(value) || type.kind === "ReferenceType")) {
    return [`${context.core("convert::identity")}::<`, copy(type), ">(", ...text, ")"];
  }
  return holds(value, ({ kind }) => kind === "StructExpr") ? ["(", ...text, ")"] : text;
}

function statement(context: RewriteContext, patterns: PatternText, node: ast.LetStatement): Change[] | undefined {
  const { pattern, initializer } = node;
  if (hasCfg(node) && (isNever(pattern) || patterns.hasHoles(pattern))) return undefined;
  if (isNever(pattern)) return [change(pattern, "_"), insert(node.end, ` ${UNREACHABLE};`)];
  if (!initializer) return undefined;
  const shell = patterns.shell(withoutNeedlessParentheses(pattern));
  // The `ref` of a hole would keep a temporary alive to the end of the block, and a match does not.
  const value = bare(initializer);
  const isBorrowed = value.kind === "PathExpr" || value.kind === "BorrowExpr" || hasRef(patterns, pattern);
  if (shell.holes.some(({ isMoved }) => !isMoved) && !isBorrowed && patterns.facts.hasSignificantDrop(pattern)) {
    const arms = [" { ", ...patterns.arm(shell, tuple(patterns.namesOf(pattern))), `${LAST_ARM}${UNREACHABLE} }`];
    const head = `${patterns.variablesOf(pattern)} = match `;
    const span = { start: pattern.start, end: initializer.end };
    return [change(span, head, ...scrutineeOf(context, node, initializer), ...arms)];
  }

  const reordering = patterns.reordering(pattern);
  const after = [...patterns.bindings(shell.holes), ...reordering];
  const changes = [
    ...(reordering.length > 0 ? [insert(node.start, ALLOW_UNUSED)] : []),
    change(pattern, ...shell.pieces),
    ...(after.length > 0 ? [insert(node.end, " ", ...after)] : []),
  ];
  if (!omitsCases(context, node)) return changes;
  const needsParentheses = context.text[initializer.end - 1] === "}" || initializer.kind === "BinaryExpr";
  const kept = needsParentheses ? ["(", keep(initializer), ")"] : [keep(initializer)];
  return [insert(node.start, ALLOW_IRREFUTABLE), ...changes, change(initializer, ...kept, OR_UNREACHABLE)];
}

/** What is left of `(Ok(n) | Err(!))` needs no parentheses. */
function withoutNeedlessParentheses(pattern: ast.Pattern): ast.Pattern {
  if (pattern.kind !== "ParenPattern") return pattern;
  const { inner } = pattern;
  return inner.kind !== "OrPattern" || inner.alternatives.filter((each) => !isNever(each)).length === 1
    ? inner
    : pattern;
}

/**
 * The pattern of a parameter or a `for` moves into a `let` at the start of the body. Its variables would then be dropped
 * before the later parameters, so where that shows, those move into the body too.
 */
function parameters(
  context: RewriteContext,
  patterns: PatternText,
  params: readonly (ast.Param | ast.ForExpr)[],
  owner: ast.Node | ast.Item | undefined,
): Change[] | undefined {
  const body = owner && "body" in owner && typeof owner.body === "object" ? owner.body : undefined;
  if (!body) return undefined;
  const never = params.find(({ pattern }) => isNever(pattern))?.pattern;
  const type = never?.kind === "NeverPattern" ? typeOf(patterns, never) : undefined;
  const isProved = type !== undefined && type.kind !== "reference" && type.kind !== "unknown";
  const changes: Change[] = [];
  const statements: Piece[] = [];
  let hasOwners = false;
  for (const param of params) {
    const { pattern } = param;
    const isOrdered = hasOwners && patterns.facts.hasSignificantDrop(pattern);
    if (!isOrdered && !isInDialect(context, patterns, param)) continue;
    if (hasCfg(param) && param.kind === "Param") return undefined;
    if (isNever(pattern)) {
      changes.push(change(pattern, pattern === never && isProved ? "never" : "_"));
      continue;
    }
    const name = `__${pattern.start}`;
    const declared = patterns.facts.bindingsOf(pattern).some(({ byRef }) => byRef === "ref mut") ? `mut ${name}` : name;
    const { pieces, holes } = patterns.shell(withoutNeedlessParentheses(pattern));
    const reordering = patterns.reordering(pattern);
    const isPartial = omitsCases(context, param);
    changes.push(change(pattern, isOrdered ? name : declared));
    statements.push(
      isOrdered ? `let ${declared} = ${name}; ` : "",
      `${reordering.length > 0 ? ALLOW_UNUSED : ""}${isPartial ? ALLOW_IRREFUTABLE : ""}let `,
      ...pieces,
      ` = ${name}${isPartial ? OR_UNREACHABLE : ""}; `,
      ...patterns.bindings(holes),
      ...reordering,
    );
    hasOwners ||= patterns.facts.ownersIn(pattern).length > 0;
  }
  if (never) statements.push(isProved ? "match never {}" : `${UNREACHABLE};`);
  const attributesEnd = body.attributes?.findLast(({ inner }) => inner)?.end;
  const isPlainBlock = body.kind === "BlockExpr" && !body.modifier && !body.label;
  if (!isPlainBlock || (hasOwners && !never && !attributesEnd)) return [...changes, afterStatements(body, statements)];
  const start = attributesEnd ?? body.start + 1;
  return [...changes, insert(start, " ", ...statements, start === body.end - 1 ? " " : "")];
}
