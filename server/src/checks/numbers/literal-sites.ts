import type { LiteralExpr, LiteralPattern, Node, UnaryExpr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { FLOAT_FORMATS, type FloatFormat, type FloatLiteral, readFloat } from "../../numeric";
import type { Span } from "../../support/span";
import { peelReferences, type Ty } from "../../types/ty";
import { floatFormatOf } from "../../values/constants";

/** A number that the user wrote, in an expression or a pattern. */
export interface LiteralSite {
  readonly node: LiteralExpr | LiteralPattern;
  readonly kind: "int" | "float";
  readonly text: string;
  /** Where `text` is: a pattern's own span also takes in its minus sign. */
  readonly span: Span;
  readonly negative: boolean;
  /** The minus sign that makes an expression negative. */
  readonly negation: UnaryExpr | undefined;
}

export interface FloatSite extends LiteralSite {
  readonly literal: FloatLiteral;
}

export function literalSite(node: Node): LiteralSite | undefined {
  if ((node.kind !== "LiteralExpr" && node.kind !== "LiteralPattern") || !("text" in node.literal)) return undefined;
  if (node.generated !== undefined) return undefined;
  const { kind, text } = node.literal;
  const negation = node.kind === "LiteralExpr" ? negationOf(node) : undefined;
  const negative = node.kind === "LiteralPattern" ? node.negative : negation !== undefined;
  return { node, kind, text, span: { start: node.end - text.length, end: node.end }, negative, negation };
}

/** Minus signs cancel in pairs. */
function negationOf(node: Node): UnaryExpr | undefined {
  const signs: UnaryExpr[] = [];
  for (let user = node.parent; user?.kind === "UnaryExpr" && user.operator === "-"; user = user.parent)
    signs.push(user);
  return signs.length % 2 === 1 ? signs[0] : undefined;
}

export function literalSites(body: Body, wanted: (kind: "int" | "float", text: string) => boolean): LiteralSite[] {
  return [...body.nodesOf("LiteralExpr"), ...body.nodesOf("LiteralPattern")].flatMap((node) =>
    "text" in node.literal && wanted(node.literal.kind, node.literal.text) ? (literalSite(node) ?? []) : [],
  );
}

export function floatSite(site: LiteralSite | undefined): FloatSite | undefined {
  const literal = site?.kind === "float" ? readFloat(site.text) : undefined;
  return site && literal && { ...site, literal };
}

export function typeAt(body: Body, { node }: LiteralSite): Ty {
  return peelReferences(body.typeOf(node));
}

/** The literal's format, or both of the usual ones where that is unknown. */
export function formatsAt(body: Body, site: FloatSite): readonly FloatFormat[] {
  const format = site.literal.suffix ?? floatFormatOf(typeAt(body, site));
  return format ? [format] : [FLOAT_FORMATS.f32, FLOAT_FORMATS.f64];
}
