import type { Span } from "../support/span";
import { is, type Token, tokenize } from "./tokens";

/** Either side of a `macro_rules!` rule. */
export type Template =
  | { readonly kind: "token"; readonly token: Token }
  | { readonly kind: "group"; readonly token: Token; readonly parts: readonly Template[] }
  /** Only a matcher has specifiers. */
  | { readonly kind: "variable"; readonly name: string; readonly specifier: string; readonly span: Span }
  | Repetition;

export interface Repetition {
  readonly kind: "repetition";
  readonly parts: readonly Template[];
  readonly separator: Token | undefined;
  readonly operator: string;
  /** Every variable inside, at any depth. */
  readonly variables: readonly string[];
}

export interface MacroRules {
  /** The text that the tokens are placed in. */
  readonly source: string;
  readonly rules: readonly { readonly matcher: readonly Template[]; readonly transcriber: readonly Template[] }[];
}

export function parseRules(source: string): MacroRules | undefined {
  const tokens = tokenize(source);
  if (!tokens) return undefined;
  const rules: MacroRules["rules"][number][] = [];
  for (let at = 0; at < tokens.length; at += 4) {
    const [left, arrow, right] = tokens.slice(at, at + 3);
    if (left?.kind !== "group" || !is(arrow, "=>") || right?.kind !== "group") return undefined;
    rules.push({ matcher: templateOf(left.children, true), transcriber: templateOf(right.children, false) });
  }
  return { source, rules };
}

const isOperator = (token: Token | undefined): boolean => is(token, "*") || is(token, "+") || is(token, "?");

function templateOf(tokens: readonly Token[], isMatcher: boolean): Template[] {
  const parts: Template[] = [];
  for (let at = 0, token = tokens[0]; token; token = tokens[++at]) {
    const next = tokens[at + 1];
    if (token.spelling !== undefined && isMatcher) continue;
    if (is(token, "$") && next?.kind === "word") {
      const specifier = isMatcher && is(tokens[at + 2], ":") ? (tokens[at + 3]?.text ?? "") : "";
      parts.push({ kind: "variable", name: next.text, specifier, span: { start: token.start, end: next.end } });
      at += specifier ? 3 : 1;
    } else if (is(token, "$") && next && is(next, "(")) {
      const hasSeparator = !isOperator(tokens[at + 2]) || (isOperator(tokens[at + 3]) && !is(tokens[at + 2], "?"));
      const inner = templateOf(next.children, isMatcher);
      const separator = hasSeparator ? tokens[at + 2] : undefined;
      at += hasSeparator ? 3 : 2;
      const operator = tokens[at]?.text ?? "*";
      parts.push({ kind: "repetition", parts: inner, separator, operator, variables: variablesIn(inner) });
    } else if (token.kind === "group" && token.spelling === undefined) {
      parts.push({ kind: "group", token, parts: templateOf(token.children, isMatcher) });
    } else {
      parts.push({ kind: "token", token });
    }
  }
  return parts;
}

function variablesIn(parts: readonly Template[]): string[] {
  return parts.flatMap((part) => {
    if (part.kind === "variable") return [part.name];
    return part.kind === "token" ? [] : variablesIn(part.parts);
  });
}
