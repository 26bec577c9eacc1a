/** A fix for each misuse of `!`. */

import type { Arm, Expr, IdentPattern, Node, Pattern } from "../../body/nodes";
import { holderOf, subpatternsOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import { emptinessOf, MatchContext } from "../../matches";
import { Namer } from "../../naming";
import type { Fix } from "../check";
import type { SourceView } from "../source-view";
import { replacePattern } from "./accidental-binding";
import { extentOf, insertion, removal, replacement } from "./text";

/** For a never arm with a body or a guard. */
export function trimNeverArm(arm: Arm): Fix[] {
  const match = arm.parent;
  // `matches!` supplies the body, so it is the `!` that has to go.
  if (arm.generated !== undefined || match?.kind !== "MatchExpr") return wildcardsFor(neversIn(arm.pattern));
  const isFollowed = match.syntax.arms.at(-1) !== arm.syntax;
  const comma = arm.syntax.comma === undefined && (isFollowed || arm.syntax.body?.kind === "BlockExpr") ? "," : "";
  const parts = [...(arm.guard ? ["guard"] : []), ...(arm.body ? ["body"] : [])].join(" and the ");
  const edit = { start: arm.pattern.outer.end, end: arm.end, text: comma };
  return [{ title: `Remove the ${parts}`, edits: [edit], preferred: true }];
}

export function completeBodilessArm(body: Body, arm: Arm): Fix[] {
  const withBody: Fix = { title: "Add a body", edits: [insertion(arm.end, ` => ${new Namer(arm).todo()}`)] };
  const matchContext = MatchContext.at(body, arm);
  const emptyIn = (pattern: Pattern): Pattern[] => {
    if (pattern.kind === "WildcardPattern") return emptinessOf(body.typeOf(pattern), matchContext) ? [pattern] : [];
    return pattern.kind === "OrPattern" ? [] : subpatternsOf(pattern).flatMap(emptyIn);
  };
  const [empty] = arm.guard || !body.owner.crate.hasFeature("never_patterns") ? [] : emptyIn(arm.pattern);
  if (!empty || empty.generated !== undefined) return [{ ...withBody, preferred: true }];
  return [{ title: "Replace `_` with `!`", edits: [replacement(empty, "!")], preferred: true }, withBody];
}

/** An arm that was a never arm because of this `!` alone is given a body. */
export function replaceInhabitedNever(node: Pattern): Fix[] {
  const arm = armAround(node);
  const [fix] = wildcardsFor([node]);
  if (!fix || !arm || arm.body || neversIn(arm.pattern).length > 1) return fix ? [fix] : [];
  const text = ` => ${new Namer(arm).todo()}`;
  return [
    {
      ...fix,
      edits: node.end === arm.end ? [replacement(node, `_${text}`)] : [...fix.edits, insertion(arm.end, text)],
    },
  ];
}

export function removeNeverBinding(node: IdentPattern, source: SourceView): Fix[] {
  const arm = armAround(node);
  const edit = node.subpattern
    ? { start: node.start, end: node.subpattern.outer.start, text: "" }
    : replacePattern(node, "_", source);
  // Where no code follows, nothing can have used the name.
  const safe = arm !== undefined && !arm.body && !arm.guard && !/\/[/*]/.test(source.slice(edit));
  return [{ title: `Remove the variable \`${node.name.text}\``, edits: [edit], safe, preferred: true }];
}

/** From the first thing that cannot run to the end of its block. Items are not run, and have to stay. */
export function removeDeadCode(first: Node, source: SourceView): Fix[] {
  const block = first.parent;
  if (block?.kind !== "BlockExpr" || block.generated !== undefined) return [];
  if (block.syntax.statements.some(({ kind, start }) => kind === "ItemStatement" && start > first.start)) return [];
  const { start } = extentOf((first.kind === "ExprStatement" ? first.expr : first).outer);
  const { end } = block.syntax.tail ?? block.syntax.statements.at(-1) ?? first;
  return [
    {
      title: "Remove the unreachable code",
      edits: [removal(source, { start, end })],
      preferred: true,
      keepsTypes: true,
    },
  ];
}

export function readNeverPlace(place: Expr, source: SourceView): Fix[] {
  const user = place.parent;
  // `&raw` takes only a place.
  const replaced = user?.kind === "BorrowExpr" && user.raw ? user : place;
  if (replaced.generated !== undefined) return [];
  const edit = replacement(replaced, `match ${source.slice(place)} {}`);
  return [{ title: "Read the place with an empty match", edits: [edit], preferred: true }];
}

function wildcardsFor(nevers: readonly Pattern[]): Fix[] {
  if (nevers.length === 0 || nevers.some(({ generated }) => generated !== undefined)) return [];
  return [{ title: "Replace `!` with `_`", edits: nevers.map((node) => replacement(node, "_")), preferred: true }];
}

function neversIn(pattern: Pattern): Pattern[] {
  return pattern.kind === "NeverPattern" ? [pattern] : subpatternsOf(pattern).flatMap(neversIn);
}

/** The arm whose pattern holds the node. */
export function armAround(node: Node): Arm | undefined {
  const outer = holderOf(node);
  return outer?.kind === "Arm" ? outer : undefined;
}
