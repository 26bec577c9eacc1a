/** What a `_` stands for, at the top of an arm or inside its pattern. */

import type { Node } from "../body/nodes";
import { type Draft, type Drafter, partsOf } from "../checks/fixes/drafts";
import { everyCase, isAnything, MAX_CASES } from "../checks/fixes/every-case";
import { armAround } from "../checks/fixes/never";
import type { Body } from "../infer/body";
import { analyseSite, type Case, type Lowered, type LoweredArm, type SiteAnalysis } from "../matches";
import { childPatterns, type Pat } from "../usefulness";
import { positionOf } from "../usefulness/model";

export class Wildcard {
  private constructor(
    readonly analysis: SiteAnalysis,
    readonly arm: LoweredArm,
    readonly hole: Lowered,
  ) {}

  /** Undefined unless the node matches anything, in an arm of a match whose patterns are whole. */
  static at(body: Body, node: Node): Wildcard | undefined {
    const written = armAround(node);
    const match = written?.parent;
    if (match?.kind !== "MatchExpr" || match.generated !== undefined || body.rewriterOf(match)) return undefined;
    const analysis = analyseSite(body, match);
    const arm = analysis.isWellFormed ? analysis.arms.find((each) => each.arm === written) : undefined;
    const hole = partsOf(arm?.pattern).find(({ kind, source }) => kind === "wildcard" && source.node === node);
    return arm && hole && new Wildcard(analysis, arm, hole);
  }

  get isWholePattern(): boolean {
    return this.hole === this.arm.pattern;
  }

  /** The values that get as far as it. Undefined if there are too many cases to list. */
  cases(drafter: Drafter, position?: "element" | "operand"): Draft[] | undefined {
    const { analysis, arm, hole } = this;
    const path = pathTo(arm.pattern, hole);
    const parts = analysis.coveredBy(arm, MAX_CASES)?.flatMap((whole) => partAt(whole, path));
    const listed = parts?.some(isAnything) ? everyCase(hole.source.place.type, analysis.body.owner.module) : parts;
    if (!listed || listed.length > MAX_CASES) return undefined;
    return drafter.draft(
      listed.toSorted((a, b) => rankOf(a) - rankOf(b)),
      {
        after: [...analysis.arms.slice(0, analysis.arms.indexOf(arm)), ...earlierAlternatives(arm, path)],
        shareAnArm: true,
        embed: (filling) => path.reduceRight<Pat<unknown>>(filled, filling),
        position,
      },
    );
  }
}

/** A pattern, and which of its fields or alternatives leads on. */
interface Turn {
  readonly pattern: Lowered;
  readonly index: number;
}

function pathTo(pattern: Lowered, hole: Lowered): Turn[] {
  const children = childPatterns(pattern);
  const index = children.findIndex((child) => partsOf(child).includes(hole));
  const child = children[index];
  return child ? [{ pattern, index }, ...pathTo(child, hole)] : [];
}

/** The alternatives that are tried before the path's own, each as an arm. */
function earlierAlternatives(arm: LoweredArm, path: readonly Turn[]): LoweredArm[] {
  return path.flatMap(({ pattern, index }, depth) =>
    (pattern.kind === "or" ? pattern.alternatives.slice(0, index) : []).map((alternative) => ({
      ...arm,
      pattern: path.slice(0, depth).reduceRight(filled, alternative),
      isConditional: false,
    })),
  );
}

function filled<S>(inner: Pat<S>, { pattern, index }: { pattern: Pat<S>; index: number }): Pat<S> {
  if (pattern.kind !== "constructor") return inner;
  return { ...pattern, fields: pattern.fields.map((field, at) => (at === index ? inner : field)) };
}

/** Nothing if the case belongs to another alternative. */
function partAt(whole: Case, path: readonly Turn[]): Case[] {
  let part: Case | undefined = whole;
  for (const { pattern, index } of path) {
    if (pattern.kind !== "constructor") continue;
    const { head } = pattern;
    if (!part || !("fields" in part)) return [];
    if (part.kind === "variant" && head.kind === "variant" && part.variant.index !== head.index) return [];
    part = part.fields[positionOf(head, index, part.fields.length)];
  }
  return part ? [part] : [];
}

/** Variants as they are declared, and what has no name last. */
function rankOf(part: Case): number {
  if (part.kind === "reference" && part.fields[0]) return rankOf(part.fields[0]);
  return part.kind === "variant" ? part.variant.index : part.kind === "unlisted" ? Number.MAX_SAFE_INTEGER : 0;
}
