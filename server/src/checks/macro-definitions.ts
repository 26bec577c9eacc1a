/** Which findings in what macros wrote are reported, and where: as rustc does, in the text of the user's own macros. */
import type { Node } from "../body/nodes";
import { definitionSiteOf } from "../expand/placement";
import type { DefinitionSite } from "../expand/trace";
import type { Body } from "../infer/body";
import type { Anchor } from "../sources/source-file";
import { type Span, shifted } from "../support/span";
import type * as ast from "../syntax";
import type { Finding, Related } from "./check";

/** Where a finding is shown in place of its own span, which is that of a call. */
export interface InDefinition {
  readonly anchor: Anchor;
  readonly span: Span;
  readonly related: readonly Related[];
}

export type Placed = Finding & { readonly span: Span; readonly inDefinition?: InDefinition };

/** Undefined if it is not to be reported. */
export function placeFinding(finding: Finding, body: Body): Placed | undefined {
  const { rule, node, span = node } = finding;
  if (!span) return undefined;
  const isUsers = !isGenerated(span) && (node?.generated === undefined || node.outer.generated === undefined);
  const asItIs = isUsers ? { ...finding, span } : undefined;
  if (!rule.isSharedWithRustc && !rule.reachesMacros) return asItIs;

  // rustc raises no lint on what another crate's macro wrote.
  const counts = (site: DefinitionSite | undefined): site is DefinitionSite =>
    site !== undefined && (rule.level === "error" || site.macro.crate.sharedId === body.owner.crate.sharedId);
  const subject = subjectOf(span, node, body);
  const withoutFixes = (): Placed => ({ ...finding, span: subject, fixes: undefined, faded: undefined });
  const site = siteOf(subject);
  if (counts(site)) return { ...(asItIs ?? withoutFixes()), inDefinition: inDefinition(site, finding.related ?? []) };
  const isPassedIn = !isGenerated(subject) && (rule.level === "error" || counts(node && siteOf(node)));
  return asItIs ?? (isPassedIn ? withoutFixes() : undefined);
}

/** What a span is about: what lies inside a macro call or parentheses, or `node` for one that was put together. */
function subjectOf(span: Span | ast.Node, node: Node | undefined, body: Body): Span {
  if (!("kind" in span)) return node?.generated === undefined || "generated" in span ? span : node;
  const isWrapper = ["MacroExpr", "MacroPattern", "ParenExpr"].includes(span.kind);
  return (isWrapper && body.nodes.find(({ outer }) => outer === span)) || span;
}

function isGenerated(span: Span | ast.Syntax): boolean {
  return "generated" in span && span.generated !== undefined;
}

function siteOf(span: Span | Node): DefinitionSite | undefined {
  return definitionSiteOf("syntax" in span ? span.syntax : span);
}

export function inDefinition(site: DefinitionSite, related: readonly Related[]): InDefinition {
  const calls = site.calls.flatMap((call) => {
    const place = writtenAt(call);
    return place ? { ...place, message: `in this call of \`${nameOf(call)}!\`` } : [];
  });
  const others = related.flatMap((other) => {
    const place = other.anchor ? other : writtenAt(other.span);
    return place ? { ...other, ...place } : [];
  });
  return { ...placeOf(site), related: [...others, ...calls] };
}

function writtenAt(span: Span): Omit<Related, "message"> | undefined {
  return placeInMacro(span) ?? (isGenerated(span) ? undefined : { span });
}

/** Where a generated node or piece of syntax is written, if that is in one of the user's own macros. */
export function placeInMacro(span: Span): { anchor: Anchor; span: Span } | undefined {
  const site = siteOf(span);
  return site && placeOf(site);
}

function placeOf({ macro: { anchor, item }, span }: DefinitionSite): { anchor: Anchor; span: Span } {
  return { anchor, span: shifted(span, item.name.end + (item.rulesOffset ?? 0)) };
}

function nameOf({ path }: ast.MacroCall): string {
  return path.segments.at(-1)?.name ?? "";
}
