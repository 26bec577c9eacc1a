/**
 * An arm whose pattern has holes. Its guard tests them, and its body starts by taking their variables out.
 *
 * rustc tries the user's guard for each alternative that matches, so where a hole has alternatives, the guard goes
 * through the *choices* among them, and tells the body which one passed.
 */
import { extentOf } from "../checks/fixes/text";
import { contains } from "../support/span";
import type * as ast from "../syntax";
import { wordsIn } from "../syntax/text/strings";
import { referenceDepth } from "../types/ty";
import type { RewriteContext } from "./context";
import { holds, mayHaveEffects } from "./expressions";
import { allPartsOf, type Choice, choicesIn, isNever } from "./pattern-facts";
import { guardOf, type Hole, LAST_ARM, type PatternText, tuple, UNREACHABLE } from "./pattern-text";
import { type Change, change, copy, insert, keep, type Piece } from "./rewrite";

/** The text of such a guard grows with the square of this. */
const MAX_CHOICES = 64;

/** Undefined if it is refused. */
export function armWithHoles(context: RewriteContext, all: PatternText, arm: ast.Arm): Change[] | undefined {
  const { pattern, guard, body } = arm;
  const mentioned = guard ? wordsIn(context.source.slice(guard)) : [];
  const isWanted = (name: string): boolean => mentioned.includes(name.replace(/^\$|^r#/, ""));
  const retried = guard ? orsToRetry(context, all, pattern, guard, isWanted) : [];
  const patterns = all.withHolesAt(retried);
  const { pieces, holes } = patterns.shell(pattern);
  const wanted = new Set(holes.flatMap((hole) => patterns.namesIn(hole)).filter(isWanted));
  const uses = guard && wanted.size > 0 ? usesByValue(context, patterns, arm, guard, wanted) : [];
  if (!uses) return void context.refuse(guard ?? pattern, "the types of the variables in this guard are not known");

  let head = [...guardOf(patterns.tests(holes, wanted)), guard ? " && " : ""];
  let tail = "";
  let bindings = body ? patterns.bindings(holes) : [];
  if (guard && retried.length > 0) {
    const choices = choicesIn(
      holes.map(({ inner }) => inner),
      MAX_CHOICES,
    );
    if (!choices || holds(guard, ({ kind }) => kind === "LetExpr")) {
      return void context.refuse(pattern, "its guard would be tried for each alternative; give each an arm of its own");
    }
    head = retrying(patterns, holes, wanted, choices);
    tail = ` => Some(__k), ${LAST_ARM}None }`;
    bindings = body ? bindingsOfChoice(patterns, holes, choices) : [];
  }

  if (!body && guard) {
    // `matches!` takes no `let` in its guard.
    head = [" if match () { ()", ...head];
    tail += " => true, _ => false }";
  }

  const condition = guard && extentOf(guard);
  const test = !condition
    ? []
    : guard.kind === "BinaryExpr" && guard.operator === "||"
      ? ["(", keep(condition), ")"]
      : [keep(condition)];
  const reordering = body ? patterns.reordering(pattern) : [];
  const changes = [change({ start: pattern.start, end: (guard ?? pattern).end }, ...pieces, ...head, ...test, tail)];
  if (reordering.length > 0) changes.unshift(insert(arm.start, "#[allow(unused_mut)] "));
  if (body && bindings.length > 0) changes.push(afterStatements(body, [...bindings, ...reordering]));
  return [...changes, ...uses];
}

/** As the body of an arm, `body` drops its temporaries before the variables that the statements declare. */
export function afterStatements(body: ast.Expr, statements: readonly Piece[]): Change {
  return change(extentOf(body), "{ ", ...statements, "match () { () => ", keep(extentOf(body)), " } }");
}

/** The or-patterns that the guard has to go through itself: the first that is in or around a hole, and all after it. */
function orsToRetry(
  { source }: RewriteContext,
  patterns: PatternText,
  whole: ast.Pattern,
  guard: ast.Expr,
  isWanted: (name: string) => boolean,
): ast.OrPattern[] {
  const parts = allPartsOf(whole);
  const ors = parts
    .filter((part) => part.kind === "OrPattern")
    .filter(({ alternatives }) => alternatives.filter((each) => !isNever(each)).length > 1);
  const pointers = parts.filter((part) => patterns.facts.derefs(part));
  const first = ors.findIndex((or) => pointers.some((each) => contains(each, or) || contains(or, each)));
  const retried = first < 0 ? [] : ors.slice(first);
  // A macro's variable may stand for any guard.
  const hasEffects = mayHaveEffects(guard) || source.slice(guard).includes("$");
  const isDisjoint = ({ alternatives }: ast.OrPattern): boolean =>
    alternatives.every(({ kind }) => kind === "LiteralPattern") &&
    new Set(alternatives.map((each) => source.slice(each))).size === alternatives.length;
  const matters = (or: ast.OrPattern): boolean =>
    !isDisjoint(or) && (hasEffects || patterns.namesOf(or).some(isWanted));
  return retried.some(matters) ? retried : [];
}

/** The start of a guard that has rustc try each choice in turn, by alternatives that bind `__k` to its number. */
function retrying(
  patterns: PatternText,
  holes: readonly Hole[],
  wanted: ReadonlySet<string>,
  choices: readonly Choice[],
): Piece[] {
  const names = tuple([...wanted]);
  const numbers = choices.map((_, index) => index).join(", ");
  const alternatives = choices.map((_, index) => `[${"_, ".repeat(index)}__k, ..]`).join(" | ");
  const tests = choices.flatMap((choice, index) => [
    String(index),
    ...guardOf(patterns.narrowed(choice).tests(holes, wanted)),
    ` => Some(${names}), `,
  ]);
  return [
    ` if let Some(__k) = match [${numbers}] { #[allow(unused_variables)] ${alternatives} if let Some(${names}) = match __k { `,
    ...tests,
    "_ => None } && ",
  ];
}

function bindingsOfChoice(patterns: PatternText, holes: readonly Hole[], choices: readonly Choice[]): Piece[] {
  const variables = holes.flatMap(({ inner }) => patterns.facts.bindingsOf(inner));
  const names = tuple(holes.flatMap((hole) => patterns.namesIn(hole)));
  const arms = choices.flatMap((choice, index) => [
    `${index} => { `,
    ...patterns.narrowed(choice).bindings(holes, true),
    `${names} } `,
  ]);
  const head = `#[allow(unused_mut, unused_variables)] let ${patterns.declarationOf(variables)}`;
  return variables.length > 0 ? [`${head} = match __k { `, ...arms, `_ => ${UNREACHABLE} }; `] : [];
}

/** In the guard, the variables of holes are references. Those that should not be are dereferenced where they are used. */
function usesByValue(
  { facts, source }: RewriteContext,
  patterns: PatternText,
  arm: ast.Arm,
  guard: ast.Expr,
  wanted: ReadonlySet<string>,
): Change[] | undefined {
  const [analysed] = facts.at(arm);
  const declared =
    analysed && patterns.facts.bindingsOf(arm.pattern).filter(({ name }) => wanted.has(source.slice(name)));
  const byValue = declared
    ?.flatMap((binding) => facts.at(binding))
    .filter(({ body, node }) => referenceDepth(body.typeOfBinding(node)) === referenceDepth(body.typeOf(node)));
  if (!byValue || byValue.some(({ body, node }) => body.typeOf(node).kind === "unknown")) return undefined;
  const places = [...facts.places()].filter(({ span }) => contains(guard, span));
  return places.flatMap(({ span, all: [use] }) => {
    const node = use?.node;
    if (node?.kind !== "PathExpr" || !byValue.some((each) => each.node === node.binding)) return [];
    const isShorthand = node.parent?.kind === "FieldInit" && node.parent.start === node.start;
    return [change(span, ...(isShorthand ? [copy(span), ": "] : []), "(*", keep(span), ")")];
  });
}
