/** `overflowing_literals` on integers. Where each finding stands follows rustc, oddities included. */

import type { Expr } from "../../body/nodes";
import { withParentheses } from "../../body/walk";
import type { Body } from "../../infer/body";
import { fits, INT_TYPES, type IntLiteral, type IntType, readInt, wrap } from "../../numeric";
import { dependOnWidthIfWide, intTypeOf, onPlatformOf } from "../../values/constants";
import type { BodyContext, Check, Finding } from "../check";
import { type LiteralSite, literalSites, typeAt } from "./literal-sites";
import { mayBecomeInclusive } from "./range-uses";
import { OVERFLOWING_LITERALS } from "./rules";

export const integerLiterals: Check = {
  rules: [OVERFLOWING_LITERALS],
  body({ body, report }: BodyContext): void {
    for (const site of literalSites(body, (kind, text) => kind === "int" && text.length > 2)) {
      const literal = readInt(site.text);
      // What fits an `i8` fits every type, and spares the body its inference.
      if (!literal || fits(literal.value, INT_TYPES.i8)) continue;
      const { crate } = body.owner;
      const type = literal.suffix ? onPlatformOf(crate, literal.suffix) : intTypeOf(typeAt(body, site), crate);
      dependOnWidthIfWide(crate, type, site.negative ? -literal.value : literal.value);
      // Negating an unsigned literal is a type error, which is rustc's to report.
      if (!type || fits(site.negative && type.signed ? -literal.value : literal.value, type)) continue;
      const isBitPattern = literal.radix === 2 || literal.radix === 16;
      const special = isBitPattern && type.signed ? undefined : inContext(body, site, literal, type);
      report(special ?? outOfRange(site, literal, type, isBitPattern));
    }
  },
};

function outOfRange(site: LiteralSite, literal: IntLiteral, type: IntType, isBitPattern: boolean): Finding {
  const value = site.negative ? -literal.value : literal.value;
  const wider = Object.values(INT_TYPES).find(
    (other) =>
      other.name !== type.name &&
      other.signed === (type.signed && !(isBitPattern && !site.negative)) &&
      fits(value, other),
  );
  return {
    rule: OVERFLOWING_LITERALS,
    node: site.node,
    span: site.negation && !isBitPattern ? withParentheses(site.negation) : site.node,
    message: `literal out of range for \`${type.name}\`: it is stored as \`${wrap(value, type)}\``,
    notes: [`\`${type.name}\` holds \`${type.min}..=${type.max}\`${wider ? `; \`${wider.name}\` would hold it` : ""}`],
  };
}

/** A cast to `char` and the end of a range have advice of their own. */
function inContext(body: Body, site: LiteralSite, literal: IntLiteral, type: IntType): Finding | undefined {
  const { node } = site;
  if (node.kind !== "LiteralExpr") return undefined;
  const user = node.parent;
  const cast = user?.kind === "CastExpr" ? user : undefined;
  const at = (whole: Expr): Pick<Finding, "rule" | "node" | "span"> => ({
    rule: OVERFLOWING_LITERALS,
    node,
    span: whole.generated !== undefined ? node : whole.kind === "CastExpr" ? withParentheses(whole) : whole,
  });

  if (cast && body.typeOf(cast).kind === "char") {
    const text = `'\\u{${literal.value.toString(16).toUpperCase()}}'`;
    const isChar = literal.value <= 0x10ffff && literal.value >> 11n !== 0xd800n >> 11n && cast.generated === undefined;
    const edits = [{ start: cast.start, end: cast.end, text }];
    return {
      ...at(cast),
      message: "only `u8` can be cast into `char`",
      fixes: () => (isChar ? [{ title: `Write \`${text}\``, edits, preferred: true }] : []),
    };
  }

  const range = cast ? cast.parent : user;
  if (range?.kind !== "RangeExpr" || range.inclusive || !range.low || !range.high) return undefined;
  if (range.high !== (cast ?? node) || literal.value !== type.max + 1n) return undefined;
  const between = { start: range.low.outer.end, end: range.high.outer.start };
  const prefix = literal.radix === 10 ? "" : site.text.slice(0, 2);
  const text = prefix + type.max.toString(literal.radix) + (literal.suffix?.name ?? "");
  return {
    ...at(range),
    message: `range endpoint is out of range for \`${type.name}\`: it is stored as \`${wrap(literal.value, type)}\``,
    fixes: (source) => {
      if (range.generated !== undefined || !mayBecomeInclusive(range)) return [];
      const edits = [
        { ...between, text: source.slice(between).replace("..", "..=") },
        { ...site.span, text },
      ];
      return [{ title: `Use an inclusive range, up to \`${text}\``, edits, preferred: true }];
    },
  };
}
