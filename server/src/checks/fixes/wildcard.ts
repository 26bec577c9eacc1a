/** What a `_` stands for, at the top of an arm or inside its pattern. */

import type { Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { analyseSite, type Case, type Lowered, type LoweredArm, type SiteAnalysis } from "../../matches";
import { filledWith, type Part, partsOfArm, type Turn, triedBefore } from "../../matches/holes";
import { positionOf } from "../../usefulness/model";
import type { Draft, Drafter } from "./drafts";
import { everyCase, isAnything, MAX_CASES } from "./every-case";
import { armAround } from "./never";

export class Wildcard {
  private constructor(
    readonly analysis: SiteAnalysis,
    private readonly part: Part,
  ) {}

  /** Undefined unless the node matches anything, in an arm of a match whose patterns are whole. */
  static at(body: Body, node: Node): Wildcard | undefined {
    const written = armAround(node);
    const match = written?.parent;
    if (match?.kind !== "MatchExpr" || match.generated !== undefined || body.rewriterOf(match)) return undefined;
    const analysis = analyseSite(body, match);
    const arm = analysis.isWellFormed ? analysis.arms.find((each) => each.arm === written) : undefined;
    const part =
      arm && partsOfArm(arm).find(({ pattern }) => pattern.kind === "wildcard" && pattern.source.node === node);
    return part && new Wildcard(analysis, part);
  }

  get arm(): LoweredArm {
    return this.part.arm;
  }

  get hole(): Lowered {
    return this.part.pattern;
  }

  get isWholePattern(): boolean {
    return this.hole === this.arm.pattern;
  }

  /** The values that get as far as it. Undefined if there are too many cases to list. */
  cases(drafter: Drafter, position?: "element" | "operand"): Draft[] | undefined {
    const { analysis, arm, hole } = this;
    const { path } = this.part;
    const parts = analysis.coveredBy(arm, MAX_CASES)?.flatMap((whole) => partAt(whole, path));
    const listed = parts?.some(isAnything) ? everyCase(hole.source.place.type, analysis.body.owner.module) : parts;
    if (!listed || listed.length > MAX_CASES) return undefined;
    return drafter.draft(
      listed.toSorted((a, b) => rankOf(a) - rankOf(b)),
      {
        after: triedBefore(this.part, analysis.arms),
        shareAnArm: true,
        embed: (filling) => filledWith(filling, path),
        position,
      },
    );
  }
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
