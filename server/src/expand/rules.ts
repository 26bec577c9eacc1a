import type { Span } from "../support/span";
import { trimmed } from "../support/trimmed";
import { Lexer } from "../syntax";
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

/** The tokens of both sides are placed in the text of the rules. */
export interface Rule {
  readonly matcher: readonly Template[];
  /** Read on demand, since most rules of a dependency's macro are never taken. */
  readonly transcriber: () => readonly Template[] | undefined;
}

export function parseRules(source: string): Rule[] | undefined {
  const rules: Rule[] = [];
  for (const lexer = new Lexer(source); lexer.next(); lexer.next()) {
    const left = groupAt(lexer);
    const hasArrow = lexer.next() && lexer.is("=") && lexer.next() && lexer.is(">") && lexer.next();
    const right = hasArrow ? groupAt(lexer) : undefined;
    const matcher = left && templateIn(source, left, true);
    if (!matcher || !right) return undefined;
    rules.push({ matcher, transcriber: once(() => templateIn(source, right, false)) });
  }
  return rules;
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** Moves to the group's end. */
function groupAt(lexer: Lexer): Span | undefined {
  const { start } = lexer;
  return lexer.kind === "open" && lexer.skipGroup() ? { start, end: lexer.end } : undefined;
}

function templateIn(source: string, { start, end }: Span, isMatcher: boolean): readonly Template[] | undefined {
  const [group] = tokenize(source.slice(0, end), undefined, start) ?? [];
  return group && templateOf(group.children, isMatcher);
}

const isOperator = (token: Token | undefined): boolean => is(token, "*") || is(token, "+") || is(token, "?");

function templateOf(tokens: readonly Token[], isMatcher: boolean): readonly Template[] {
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
  return trimmed(parts);
}

function variablesIn(parts: readonly Template[]): string[] {
  return parts.flatMap((part) => {
    if (part.kind === "variable") return [part.name];
    return part.kind === "token" ? [] : variablesIn(part.parts);
  });
}
