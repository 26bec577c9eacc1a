import type { LetStatement, Node } from "../../body/nodes";
import { isInUserMacro } from "../../body/walk";
import type { Body } from "../../infer/body";
import {
  type Decimal,
  exactDecimal,
  exactValue,
  type Float,
  type FloatFormat,
  groupDigits,
  hexadecimalText,
  roundingOf,
  scientificExponent,
  shortestDecimal,
  splitAtPoint,
  storedValue,
} from "../../numeric";
import type { TextEdit } from "../../support/span";
import { signedLiteral } from "../../values/constants";
import type { Fix, Rule } from "../check";
import type { SourceView } from "../source-view";
import type { FloatSite } from "./literal-sites";
import { EXCESSIVE_PRECISION, INEXACT_FLOAT_LITERAL, OVERFLOWING_LITERALS } from "./rules";
import { hasSpelledType } from "./spelled-types";

export function floatFixes(
  body: Body,
  site: FloatSite,
  format: FloatFormat,
  rule: Rule,
  fitsF64: boolean,
  source: SourceView,
): Fix[] {
  const stored = storedValue(site.literal, format);
  const inFull = rule === INEXACT_FLOAT_LITERAL;
  // A whole number, or one that vanishes, was meant as it is. Writing what is stored would only hide the mistake.
  const isMeant = !inFull && (rule !== EXCESSIVE_PRECISION || (site.literal.decimal?.exponent ?? 0) >= 0);
  const widening = (fitsF64 ? widen(body, site) : []).map((fix) => ({ ...fix, preferred: isMeant }));
  if (rule === OVERFLOWING_LITERALS) return widening;

  const safe = !inFull && !isMeant && !isInUserMacro(site.node) && hasSpelledType(body, site, source);
  const write = (what: string, float: Float): Fix => {
    const text = respelled(site, float, inFull);
    const shown = text.length > 72 ? "" : `: \`${site.negative ? "-" : ""}${text}\``;
    return { title: `Write ${what}${shown}`, edits: [{ ...site.span, text }] };
  };
  const { below, above } = roundingOf(site.literal.value, stored);
  const other = below === stored ? above : below;
  return [
    { ...write("the stored value", stored), preferred: !isMeant, safe },
    ...(inFull && exactValue(other)
      ? [write(`the float ${(other === above) !== site.negative ? "above" : "below"}`, other)]
      : []),
    ...widening,
  ];
}

function respelled({ text, literal }: FloatSite, float: Float, inFull: boolean): string {
  if (!literal.decimal) return hexadecimalText(float) + suffixOf(text);
  const shortest = shortestDecimal(float);
  // A whole number without an exponent claims to be exact, so it cannot be shortened.
  const claimsToBeExact = !literal.hasExponent && shortest.exponent >= 0;
  return inStyleOf(text, inFull || claimsToBeExact ? exactDecimal(float) : shortest);
}

export function suffixOf(text: string): string {
  return /_?f(?:16|32|64|128)$/.exec(text)?.[0] ?? "";
}

/** A decimal with the suffix, the style of exponent and the grouping of digits that a literal has. */
function inStyleOf(model: string, decimal: Decimal): string {
  const suffix = suffixOf(model);
  const [mantissa = "", exponent] = model.slice(0, model.length - suffix.length).split(/(?=[eE])/);
  const [modelWhole = "", modelFraction] = mantissa.split(".");
  // The exponent is kept, and with it the place of the point, unless the value has vanished.
  const modelExponent = Number(exponent?.slice(1).replaceAll("_", "") ?? 0);
  const keepsExponent = decimal.digits !== "" && Math.abs(modelExponent - scientificExponent(decimal)) <= model.length;
  const { whole, fraction } = splitAtPoint(decimal, keepsExponent ? modelExponent : 0);

  const wholeGroup = /_(\d+)_*$/.exec(modelWhole)?.[1]?.length;
  const fractionGroup = /^(\d+)_+\d/.exec(modelFraction ?? "")?.[1]?.length;
  const grouped = (digits: string, size: number | undefined, from: "start" | "end"): string =>
    size ? groupDigits(digits, size, from) : digits;
  const shownExponent = (keepsExponent && exponent) || "";
  const needsPoint = fraction !== "" || modelFraction !== undefined || shownExponent + suffix === "";
  const tail = needsPoint ? `.${grouped(fraction || "0", fractionGroup ?? wholeGroup, "start")}` : "";
  return grouped(whole, wholeGroup ?? fractionGroup, "end") + tail + shownExponent + suffix;
}

/** Changes the suffix, the annotation or both, if no other code rests on the type. */
function widen(body: Body, site: FloatSite): Fix[] {
  const edits: TextEdit[] = [];
  if (site.literal.suffix) edits.push({ start: site.span.end - 3, end: site.span.end, text: "f64" });
  const user = consumerOf(site.node);
  if (user?.kind === "LetStatement" && takesAnyFloat(body, user)) {
    const name = user.type?.kind === "PathType" ? user.type.path.segments[0]?.name : undefined;
    if (user.type && (user.type.generated !== undefined || (name !== "f32" && name !== "f16"))) return [];
    if (user.type) edits.push({ start: user.type.start, end: user.type.end, text: "f64" });
  } else if (!acceptsAnyFloat(user)) return [];
  return edits.length ? [{ title: "Widen to `f64`", edits }] : [];
}

/** What a float ends up in, past the operations that take their type from it. */
function consumerOf(node: Node): Node | undefined {
  let inner = node;
  for (let user = inner.parent; ; user = inner.parent) {
    if (user?.kind === "BinaryExpr") {
      const isUntyped = [user.left, user.right].some((operand) => {
        const other = signedLiteral(operand)?.node;
        return other !== node && other?.literal.kind === "float" && !suffixOf(other.literal.text);
      });
      if (!isUntyped) return undefined;
      if (!"+-*/%".includes(user.operator)) return user;
    } else if (user?.kind !== "UnaryExpr") return user;
    inner = user;
  }
}

/** A cast, a comparison with a literal, a discarded value, or an argument to be printed. */
function acceptsAnyFloat(user: Node | undefined): boolean {
  if (user?.kind === "CastExpr" || user?.kind === "BinaryExpr" || user?.kind === "ExprStatement") return true;
  if (user?.kind === "LetStatement") return user.pattern.kind === "WildcardPattern" && !user.type;
  return user?.kind === "FormatArgsExpr";
}

function takesAnyFloat(body: Body, { pattern }: LetStatement): boolean {
  if (pattern.kind !== "IdentPattern") return pattern.kind === "WildcardPattern";
  const isHidden = body.nodesOf("OpaqueMacroExpr").some(({ variables }) => variables.includes(pattern));
  const uses = body.nodesOf("PathExpr").filter((path) => path.binding === pattern);
  return !isHidden && uses.every((use) => acceptsAnyFloat(consumerOf(use)));
}
