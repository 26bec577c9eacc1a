/** Patterns for cases that are to be written into a match: each one compiles there, and some value reaches it. */

import { type Case, type Lowered, type LoweredArm, patternOf, type SiteAnalysis, someCase } from "../../matches";
import type { VariantDef } from "../../names/defs";
import { isVisibleFrom } from "../../names/visibility";
import { Namer, type Precedent } from "../../naming";
import { fits, INT_TYPES } from "../../numeric";
import type { Meta } from "../../syntax";
import type { Ty } from "../../types/ty";
import { childPatterns, type Pat } from "../../usefulness";
import type { SourceView } from "../source-view";
import type { FieldBindings } from "./field-names";
import { type Names, PatternWriter } from "./pattern-text";
import { isUnsaid, tidyCases } from "./tidy-cases";

export interface Draft {
  readonly case: Case;
  readonly text: string;
  /** The `#[cfg]`s of the variants that it names. */
  readonly cfgs: readonly string[];
  /** Whether a value reaches it depends on something unknown. */
  readonly mayBeUnreachable: boolean;
  /** It holds a `!`, so its arm has no body. */
  readonly isNever: boolean;
}

export interface DraftOptions {
  /** The arms that will stand before them. */
  readonly after: readonly LoweredArm[];
  /** They will share an arm, so none can have a `#[cfg]` of its own or go without a body. */
  readonly shareAnArm?: boolean;
  /** For cases of a part of the scrutinee: the whole pattern around one. */
  readonly embed?: (pattern: Pat<unknown>) => Pat<unknown>;
  readonly position?: "element" | "operand";
}

export const ALLOW_UNREACHABLE = "#[allow(unreachable_patterns)]";

export class Drafter {
  private readonly writer: PatternWriter;
  private readonly writerWith: (bindings?: FieldBindings) => PatternWriter;
  /** Slices whose elements are better not listed: they may be arrays, or the arms take them for strings. */
  private readonly unlisted = new Set<Ty>();

  constructor(
    private readonly analysis: SiteAnalysis,
    names: Names,
  ) {
    const { body, arms } = analysis;
    const parts = arms.flatMap((arm) => partsOf(arm.pattern));
    for (const part of parts) {
      const { node, place } = part.source;
      if (part.kind !== "constructor" || part.head.kind !== "slice") continue;
      if (node.kind !== "SlicePattern" || (place.isRevealed && !place.evidence.variesInLength))
        this.unlisted.add(place.type);
    }
    const literals = parts.map(({ source: { node } }) => (node.kind === "RangePattern" ? node.low : node));
    const asText = literals.some((node) => node?.kind === "LiteralPattern" && node.literal.kind === "byte");
    this.writerWith = (bindings) => new PatternWriter(names, body.owner.module, asText, bindings);
    this.writer = this.writerWith();
  }

  draft(cases: readonly Case[], { after, shareAnArm = false, embed, position }: DraftOptions): Draft[] {
    const tidied = tidyCases(cases, (part) => this.canWrite(part, shareAnArm));
    const patterns = tidied.map(patternOf);
    const reach = this.analysis.reachOf(embed ? patterns.map(embed) : patterns, after);
    return tidied.flatMap((each, index): Draft[] => {
      if (reach[index] === "never") return [];
      const text = this.writer.text(each, position);
      const isNever = someCase(each, ({ kind }) => kind === "never");
      return [{ case: each, text, cfgs: this.cfgsOf(each), mayBeUnreachable: reach[index] === "maybe", isNever }];
    });
  }

  /** The case of a draft, with names for some of its fields. */
  textOf(whole: Case, bindings: FieldBindings): string {
    return this.writerWith(bindings).text(whole);
  }

  private canWrite(part: Case, sharesAnArm: boolean): boolean {
    const { crate, module } = this.analysis.body.owner;
    const { type } = part;
    switch (part.kind) {
      case "never":
        return !sharesAnArm && crate.hasFeature("never_patterns");
      case "string":
      case "float":
        return false;
      case "range": {
        const limits = type.kind === "int" && type.name && INT_TYPES[type.name];
        return !limits || [part.low, part.high].every((end) => end === undefined || fits(end, limits));
      }
      case "slice":
        return !this.unlisted.has(type) && (type.kind !== "array" || type.length.kind === "const");
      case "variant": {
        const { variant } = part;
        // A union's pattern has to name a field.
        if (variant.adt.form === "union" && part.fields.every(isUnsaid)) return false;
        // Another crate's `cfg` is about its own features, which cannot be asked for here.
        const exists = this.analysis.holds(variant.condition) || (!sharesAnArm && variant.adt.crate === crate);
        const isOpen = variant.fields.every(
          (field) =>
            part.fields[field.index]?.kind === "wildcard" ||
            (isVisibleFrom(field, module) && this.analysis.holds(field.condition)),
        );
        return exists && isOpen && this.writer.pathOf(part) !== undefined;
      }
      default:
        return true;
    }
  }

  private cfgsOf(whole: Case): string[] {
    const cfgs: string[] = [];
    someCase(whole, (part) => {
      if (part.kind === "variant" && !this.analysis.holds(part.variant.condition)) cfgs.push(...cfgsOn(part.variant));
      return false;
    });
    return [...new Set(cfgs)];
  }
}

/** Names things as the site's own patterns do. */
export function namerFor(analysis: SiteAnalysis, source: SourceView): Namer {
  // A path in an arm under a `cfg` may not resolve without it.
  const certain = analysis.arms.filter((arm) => analysis.holds(arm.condition)).flatMap((arm) => partsOf(arm.pattern));
  const precedents = certain.flatMap((part) => precedentIn(analysis, part));
  return new Namer(analysis.site, precedents, (span) => source.slice(span));
}

export function partsOf(pattern: Lowered | undefined): Lowered[] {
  return pattern ? [pattern, ...childPatterns(pattern).flatMap(partsOf)] : [];
}

function precedentIn({ body }: SiteAnalysis, { source: { node, place } }: Lowered): Precedent[] {
  const path = "path" in node ? node.path : undefined;
  if ((node.kind !== "IdentPattern" && !("path" in node)) || (path ?? node).generated !== undefined) return [];
  const resolution = body.resolutionOf(node);
  if (resolution.kind !== "variant" || place.type.kind !== "adt" || place.type.def !== resolution.def.adt) return [];
  return [{ variant: resolution.def, type: place.type, path, hasBraces: node.kind === "StructPattern" }];
}

/** They are written anew, since the variant may come from a macro or from another file. */
function cfgsOn({ syntax }: VariantDef): string[] {
  const onlyCfgs = (meta: Meta): Meta[] => {
    const [predicate, ...wrapped] = meta.name === "cfg_attr" ? (meta.args ?? []) : [];
    const kept = wrapped.flatMap(onlyCfgs);
    return meta.name === "cfg" ? [meta] : predicate && kept.length > 0 ? [{ ...meta, args: [predicate, ...kept] }] : [];
  };
  return (syntax.attributes ?? []).flatMap(onlyCfgs).map((meta) => `#[${metaText(meta)}]`);
}

function metaText({ name, value, args }: Meta): string {
  if (args) return `${name}(${args.map(metaText).join(", ")})`;
  return value === undefined ? name : name ? `${name} = ${JSON.stringify(value)}` : value;
}
