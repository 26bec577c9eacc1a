/** What a `_` stands for, at the top of an arm or inside its pattern. */

import type { Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { analyseSite, type Case, type Lowered, type LoweredArm, type SiteAnalysis } from "../../matches";
import { filledWith, type Part, partsOfArm, type Turn, triedBefore } from "../../matches/holes";
import type { Ty } from "../../types/ty";
import { positionOf } from "../../usefulness/model";
import type { Draft, Drafter, DraftOptions } from "./drafts";
import { everyCase, isAnything, MAX_CASES } from "./every-case";
import { armAround } from "./never";
import { canRead } from "./place-reads";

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

  /** In a slice, and after `&` or `@`, some patterns need brackets. */
  get position(): DraftOptions["position"] {
    const { kind, parent } = this.hole.source.node;
    if (kind === "IdentPattern" || parent?.kind === "SlicePattern" || parent?.kind === "IdentPattern") return "element";
    return parent?.kind === "ReferencePattern" || parent?.kind === "BoxPattern" ? "operand" : undefined;
  }

  /** Whether a pattern that tests the value would compile in its place. */
  get isReadable(): boolean {
    const { body, site, arms } = this.analysis;
    const { path } = this.part;
    const { node, place } = this.hole.source;
    const isTested = (arm: LoweredArm): boolean =>
      partsOfArm(arm).some(
        ({ pattern }) => pattern.kind === "constructor" && pattern.source.place === place && isTest(pattern),
      );
    if (site.kind !== "MatchExpr" || node.kind === "IdentPattern" || arms.some(isTested)) return true;
    const turns = path.filter(({ pattern }) => pattern.kind === "constructor");
    const types = turns.map(({ pattern }) => pattern.source.place.type);
    // Reading a field of a union takes `unsafe`.
    if (types.some((type) => type.kind === "adt" && type.def.form === "union")) return false;
    if (turns.some(({ pattern }) => isTest(pattern))) return true;
    const fields = turns.map(({ index }, depth) => fieldName(types[depth], index));
    const end = fields.indexOf(undefined);
    return canRead(body, site.scrutinee, fields.slice(0, end < 0 ? undefined : end).map(String));
  }

  /** The values that get as far as it. Undefined if there are too many cases to list. */
  cases(drafter: Drafter, { position, others, ownArms }: CaseOptions = {}): Draft[] | undefined {
    const { analysis, arm, hole } = this;
    const { path } = this.part;
    const earlierArms = others ?? analysis.arms.slice(0, analysis.arms.indexOf(arm));
    const parts = analysis.leftBy(earlierArms, arm, MAX_CASES)?.flatMap((whole) => partAt(whole, path));
    const listed = parts?.some(isAnything) ? everyCase(hole.source.place.type, analysis.body.owner.module) : parts;
    if (!listed || listed.length > MAX_CASES) return undefined;
    return drafter.draft(
      listed.toSorted((a, b) => rankOf(a) - rankOf(b)),
      {
        after: triedBefore(this.part, [...earlierArms, arm]),
        shareAnArm: !ownArms,
        embed: (filling) => filledWith(filling, path),
        position,
      },
    );
  }
}

interface CaseOptions {
  readonly position?: DraftOptions["position"];
  /** The arms that take values before it, if not those above it. */
  readonly others?: readonly LoweredArm[];
  /** Each case will have an arm to itself. */
  readonly ownArms?: boolean;
}

/** A tuple, a struct or a reference is taken apart without being read. */
function isTest({
  source: {
    place: { type },
  },
}: Lowered): boolean {
  return type.kind === "adt"
    ? type.def.form === "enum"
    : !["tuple", "reference", "array", "unknown"].includes(type.kind);
}

function fieldName(type: Ty | undefined, index: number): string | undefined {
  if (type?.kind === "tuple") return String(index);
  return type?.kind === "adt" ? type.def.variants[0]?.fields[index]?.name : undefined;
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
