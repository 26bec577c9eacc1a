/** Puts a variant's arms into one match: where the user wrote it, or in the macro of theirs that writes it. */
import type { MatchExpr } from "../../body/nodes";
import { appendArms, insertArmsBefore, type NewArm } from "../../checks/fixes/arm-layout";
import { namerFor } from "../../checks/fixes/drafts";
import type { Names } from "../../checks/fixes/pattern-text";
import { insertion, nextToken, startsLine } from "../../checks/fixes/text";
import { VariantArms } from "../../checks/fixes/variant-arms";
import { placeInMacro } from "../../checks/macro-definitions";
import { SourceView } from "../../checks/source-view";
import type { Anchor } from "../../sources/source-file";
import { contains, type Span, shifted, type TextEdit } from "../../support/span";
import { originOf } from "../file-items";
import type { SiteOnEnum } from "./sites";

export interface MatchEdits {
  readonly path: string;
  /** Where the match is written. */
  readonly start: number;
  readonly missing: readonly TextEdit[];
  /** The missing arm is a `_`, since the variant cannot be named there. */
  readonly isUnnamed: boolean;
  readonly aboveWildcards: readonly TextEdit[];
}

export function editsToMatch(site: SiteOnEnum, variant: string): MatchEdits | undefined {
  const { site: match, body } = site.analysis;
  if (match.kind !== "MatchExpr") return undefined;
  if (match.generated !== undefined) return editsInMacro(site, match, variant);
  const source = viewFrom(body.owner.anchor);
  const namer = namerFor(site.analysis, source);
  const arms = new VariantArms(site.analysis, site.columns, variant, namer, namer.todo());
  const { arms: missing, isUnnamed } = arms.missing();
  return placed(
    body.owner.anchor,
    match,
    missing.length > 0 ? appendArms(source, match, missing) : [],
    arms.aboveWildcards().map((each) => insertArmsBefore(source, each.wildcard, each.arms)),
    isUnnamed,
  );
}

/**
 * Only if the macro itself spells the enum out, since one that is given the enum, or says `Self`, may serve others too.
 * A missing arm goes first, as the last may be a repetition; so no guard must be waiting for the variant.
 */
function editsInMacro({ analysis, columns }: SiteOnEnum, match: MatchExpr, variant: string): MatchEdits | undefined {
  const braces = placeInMacro(match.syntax.braces);
  if (!braces) return undefined;
  const source = viewFrom(braces.anchor);
  const inBraces = (syntax: Span): Span[] => {
    const place = placeInMacro(syntax);
    return place?.anchor === braces.anchor && contains(braces.span, place.span) ? [place.span] : [];
  };
  const namings = columns.flatMap((column) => column.namings);
  const [path] = namings.flatMap(
    ({
      pattern: {
        source: { node },
      },
    }) => ("path" in node ? inBraces(node.path) : []),
  );
  const written = path ? source.slice(path) : "";
  const prefix = written.slice(0, written.lastIndexOf("::") + 2);
  const isSpeltOut =
    written.includes("::") && !prefix.replace("$crate", "").includes("$") && !prefix.includes("Self::");
  const guarded = [
    ...columns.flatMap(({ catchAlls }) => catchAlls),
    ...namings.filter((each) => each.variant.name === variant),
  ];
  if (!isSpeltOut || source.slice(braces.span)[0] !== "{" || guarded.some(({ arm }) => arm.guarded)) return undefined;

  const namer = namerFor(analysis, viewFrom(analysis.body.owner.anchor));
  const names: Names = {
    identifier: (name) => namer.identifier(name),
    limit: (type, name) => namer.limit(type, name),
    variant: (each, ...rest) =>
      columns.some(({ adt }) => adt === each.adt) ? prefix + namer.identifier(each.name) : namer.variant(each, ...rest),
  };
  const before = (offset: number, added: readonly NewArm[]): TextEdit[] => {
    const gap = startsLine(source, offset) ? source.newlineAt(offset) + source.indentAt(offset) : " ";
    const texts = added.map(({ attributes, alternatives, rest }) => [...attributes, alternatives.join(" | ") + rest]);
    return texts.length > 0 ? [insertion(offset, texts.map((parts) => `${parts.join(gap)},${gap}`).join(""))] : [];
  };
  const arms = new VariantArms(analysis, columns, variant, names, namer.todo());
  const missing = arms.missing();
  // A `_` in front of the macro's own arms would take their values.
  if (missing.isUnnamed) return undefined;
  return placed(
    braces.anchor,
    braces.span,
    before(nextToken(source, braces.span.start + 1), missing.arms),
    arms.aboveWildcards().flatMap(({ wildcard, arms: added }) =>
      // An attribute would go to the new arm.
      (wildcard.syntax.attributes ? [] : inBraces(wildcard.syntax)).flatMap(({ start }) => before(start, added)),
    ),
    false,
  );
}

function viewFrom(anchor: Anchor): SourceView {
  return new SourceView(anchor.file.peek()?.text ?? "", originOf(anchor));
}

function placed(
  anchor: Anchor,
  { start }: Span,
  missing: readonly TextEdit[],
  above: readonly TextEdit[],
  isUnnamed: boolean,
): MatchEdits {
  const origin = originOf(anchor);
  const absolute = (edit: TextEdit): TextEdit => ({ ...shifted(edit, origin), text: edit.text });
  return {
    path: anchor.file.path,
    start: origin + start,
    missing: missing.map(absolute),
    isUnnamed,
    aboveWildcards: above.map(absolute),
  };
}
