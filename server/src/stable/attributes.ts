/** The dialect's attributes and gates, which are found among the tokens, wherever they stand. */
import { isDialectName, isForUsAlone } from "../checks/attributes/dialect";
import type { Span } from "../support/span";
import { type Attribute, Lexer, type Meta } from "../syntax";
import { readAttribute } from "../syntax/text/attribute";
import type { RewriteContext } from "./context";
import { type Change, change, copy, joined, keep, type Piece } from "./rewrite";

/** The gates of the forms that are rewritten. Any other is left for rustc to judge. */
const GATES: ReadonlySet<string> = new Set([
  "box_patterns",
  "deref_patterns",
  "exhaustive_patterns",
  "never_patterns",
  "stmt_expr_attributes",
  "value_range_analysis",
]);

export function isGateName(name: string): boolean {
  return GATES.has(name);
}

function isGate({ name }: Meta): boolean {
  return isGateName(name);
}

function wrappedIn({ name, args }: Meta): readonly Meta[] {
  return name === "cfg_attr" ? (args?.slice(1) ?? []) : [];
}

/** Whether it means nothing to rustc, so that a build can do without it. */
export function isWhollyOurs(meta: Meta): boolean {
  if (meta.name === "feature") return !!meta.args?.length && meta.args.every(isGate);
  const wrapped = wrappedIn(meta);
  if (wrapped.length === 0) return isDialectName(meta.name);
  return meta.args?.[0]?.name === "nevermiss" || wrapped.every(isWhollyOurs);
}

/** Clippy warns of an empty line between a doc comment and its item. */
const FILLER = "//";

function isAloneOnLine(text: string, { start, end }: Span): boolean {
  const lineEnd = text.indexOf("\n", end);
  const rest = text.slice(end, lineEnd < 0 ? undefined : lineEnd);
  return (text.slice(text.lastIndexOf("\n", start) + 1, start) + rest).trim() === "";
}

/** Those that stand together are one form. */
export function rewriteAttributes(context: RewriteContext, attributes: readonly Attribute[]): void {
  const changesOf = (attribute: Attribute): Change[] =>
    context.purpose === "build" && isWhollyOurs(attribute)
      ? [change(attribute, isAloneOnLine(context.text, attribute) ? FILLER : "")]
      : hiddenFromRustc(context, attribute);
  const ours = attributes.filter((attribute) => changesOf(attribute).length > 0);
  const [first, last] = [ours[0], ours.at(-1)];
  if (first && last) context.rewrite({ start: first.start, end: last.end }, ...ours.flatMap(changesOf));
}

/** The runs of attributes in a span of text, those inside another attribute aside. */
export function attributesIn(text: string, span: Span): Attribute[][] {
  const runs: Attribute[][] = [];
  let follows = false;
  for (let lexer = new Lexer(text, span.start); lexer.next() && lexer.start < span.end; ) {
    const attribute = lexer.is("#") ? attributeAt(text, lexer.start) : undefined;
    if (attribute) {
      const run = runs.at(-1);
      if (follows && run?.[0]?.inner === attribute.inner) run.push(attribute);
      else runs.push([attribute]);
      lexer = new Lexer(text, attribute.end);
    }
    follows = attribute !== undefined;
  }
  return runs;
}

function attributeAt(text: string, start: number): Attribute | undefined {
  const lexer = new Lexer(text, start + 1);
  while (lexer.next() && lexer.is("!"));
  return lexer.is("[") && lexer.skipGroup() ? readAttribute(text, { start, end: lexer.end }, 0) : undefined;
}

/** Wraps the dialect's parts of an attribute in a `cfg_attr` that is false for rustc. */
export function hiddenFromRustc({ purpose, text }: RewriteContext, attribute: Attribute): Change[] {
  if (isForUsAlone(attribute)) return [];
  const open = `cfg_attr(${purpose === "edit" ? "nevermiss" : "any()"}, `;
  const features = (gates: readonly Meta[]): Piece[] => [
    "feature(",
    ...joined(
      gates.map((gate) => [copy(gate)]),
      ", ",
    ),
    ")",
  ];
  const hide = (meta: Meta, span: Span): Change[] => {
    const gates = meta.name === "feature" ? (meta.args ?? []) : [];
    const others = gates.filter((gate) => !isGate(gate));
    if (others.length > 0 && others.length < gates.length) {
      const separator = meta === attribute ? "] #![" : ", ";
      return [change(span, ...features(others), separator, open, ...features(gates.filter(isGate)), ")")];
    }
    if (meta.name === "cfg_attr") return wrappedIn(meta).flatMap((inner) => hide(inner, inner));
    return isWhollyOurs(meta) ? [change(span, open, keep(span), ")")] : [];
  };
  return hide(attribute, { start: text.indexOf("[", attribute.start) + 1, end: attribute.end - 1 });
}
