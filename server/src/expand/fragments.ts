/**
 * How far an `$x:expr` or its like reaches, told from the tokens alone. rustc restricts what may follow each kind of
 * fragment so that this is possible; the expansion is parsed properly afterwards.
 */
import { wordSet } from "../support/word-set";
import { is, type Token } from "./tokens";

type Tokens = readonly Token[];
/** Gives the index after the fragment that starts at `at`, or -1 if none does. */
type Scanner = (tokens: Tokens, at: number) => number;

const PATH_KEYWORDS = wordSet("self Self super crate");
const KEYWORDS = wordSet(
  "_ as break const continue crate else enum extern false fn for if impl in let loop match mod move mut pub ref return self Self static struct super trait true type unsafe use where while",
);
const INFIX = wordSet("+ - * / % ^ & | && || << >> == != < > <= >= = += -= *= /= %= ^= &= |= <<= >>=");
const PREFIX = wordSet("- ! * & && mut move async unsafe const static box");
const ITEM_KEYWORDS = wordSet("fn struct enum union trait impl mod use type const static extern macro_rules macro");
const PATTERN_ENDS = wordSet("=> , = if in ; :");

export function fragmentEnd(specifier: string, tokens: Tokens, at: number): number {
  return SCANNERS.get(specifier)?.(tokens, at) ?? -1;
}

function isFragment(token: Token | undefined, ...specifiers: string[]): boolean {
  return token?.kind === "fragment" && specifiers.includes(token.text);
}

function isName(token: Token | undefined): boolean {
  return token?.kind === "word" && (!KEYWORDS.has(token.text) || PATH_KEYWORDS.has(token.text));
}

function single(test: (token: Token) => boolean): Scanner {
  return (tokens, at) => {
    const token = tokens[at];
    return token && test(token) ? at + 1 : -1;
  };
}

function literal(tokens: Tokens, at: number): number {
  const start = is(tokens[at], "-") ? at + 1 : at;
  const token = tokens[start];
  if (token && isFragment(token, "literal", "expr", "expr_2021")) {
    return literal(token.children, 0) === token.children.length ? start + 1 : -1;
  }
  return token?.kind === "literal" || is(token, "true") || is(token, "false") ? start + 1 : -1;
}

function angles(tokens: Tokens, at: number): number {
  let depth = 0;
  for (let index = at; index < tokens.length; index++) {
    const token = tokens[index];
    if (is(token, "<") || is(token, "<<")) depth += token?.text.length ?? 0;
    if (is(token, ">") || is(token, ">>")) depth -= token?.text.length ?? 0;
    if (depth <= 0) return depth === 0 ? index + 1 : -1;
  }
  return -1;
}

const opensAngles = (token: Token | undefined): boolean => is(token, "<") || is(token, "<<");

function path(tokens: Tokens, start: number, inType = true): number {
  let at = start;
  if (opensAngles(tokens[at])) at = angles(tokens, at);
  else if (isName(tokens[at]) || isFragment(tokens[at], "path", "ty")) at++;
  else if (!is(tokens[at], "::")) return -1;
  while (at >= 0) {
    if (is(tokens[at], "::") && opensAngles(tokens[at + 1])) at = angles(tokens, at + 1);
    else if (is(tokens[at], "::") && isName(tokens[at + 1])) at += 2;
    else if (inType && opensAngles(tokens[at])) at = angles(tokens, at);
    else if (inType && is(tokens[at], "(")) return result(tokens, at + 1);
    else break;
  }
  return at === start ? -1 : at;
}

function result(tokens: Tokens, at: number): number {
  return is(tokens[at], "->") ? type(tokens, at + 1, false) : at;
}

const TYPE_PREFIX = wordSet("& && * mut const dyn impl unsafe extern ?");

function type(tokens: Tokens, start: number, withBounds = true): number {
  let at = start;
  for (let token = tokens[at]; token && at >= 0; token = tokens[at]) {
    const isAbi = token.kind === "literal" && is(tokens[at - 1], "extern");
    if (is(token, "for")) at = angles(tokens, at + 1);
    else if (TYPE_PREFIX.has(token.text) || isAbi || (token.kind === "lifetime" && at > start)) at++;
    else break;
  }
  if (is(tokens[at], "fn")) return result(tokens, at + 2);
  if (["(", "[", "!", "_"].some((text) => is(tokens[at], text))) return at + 1;
  at = afterMacroInput(tokens, path(tokens, at));
  while (withBounds && at >= 0 && is(tokens[at], "+")) {
    at = tokens[at + 1]?.kind === "lifetime" ? at + 2 : type(tokens, at + 1, false);
  }
  return at;
}

function afterMacroInput(tokens: Tokens, at: number): number {
  return is(tokens[at], "!") && tokens[at + 1]?.kind === "group" ? at + 2 : at;
}

function afterAttributes(tokens: Tokens, start: number): number {
  let at = start;
  while (is(tokens[at], "#") && is(tokens[at + 1], "[")) at += 2;
  return at;
}

function indexAfter(tokens: Tokens, from: number, test: (token: Token) => boolean): number {
  for (let at = from, token = tokens[at]; token; token = tokens[++at]) if (test(token)) return at + 1;
  return -1;
}

function expression(tokens: Tokens, start: number, inHead = false): number {
  let at = operand(tokens, start, inHead);
  while (at >= 0) {
    const token = tokens[at];
    if (!token || token.kind === "fragment") break;
    if (token.text === "?" || token.text === "(" || token.text === "[") at++;
    else if (token.text === ".") at = is(tokens[at + 2], "::") ? angles(tokens, at + 3) : at + 2;
    else if (token.text === "as") at = type(tokens, at + 1, false);
    else if (token.text === ".." || token.text === "..=") at = optionalOperand(tokens, at + 1, inHead);
    else if (INFIX.has(token.text)) at = operand(tokens, at + 1, inHead);
    else break;
  }
  return Math.min(at, tokens.length);
}

function optionalOperand(tokens: Tokens, at: number, inHead: boolean): number {
  return inHead && is(tokens[at], "{") ? at : Math.max(at, operand(tokens, at, inHead));
}

/** `inHead`: in the head of an `if` or `match`, where a brace opens the block and not a struct's fields. */
function operand(tokens: Tokens, start: number, inHead: boolean): number {
  let at = afterAttributes(tokens, start);
  while (PREFIX.has(tokens[at]?.text ?? "") || (is(tokens[at], "raw") && is(tokens[at - 1], "&"))) at++;
  if (tokens[at]?.kind === "lifetime" && is(tokens[at + 1], ":")) at += 2;
  const token = tokens[at];
  if (!token) return -1;
  if (token.kind === "group" || literal(tokens, at) > at || isFragment(token, "expr", "expr_2021", "block")) {
    return at + 1;
  }
  switch (token.kind === "fragment" ? "" : token.text) {
    case "|":
    case "||": {
      const afterParams = token.text === "||" ? at + 1 : indexAfter(tokens, at + 1, (next) => is(next, "|"));
      return afterParams < 0 ? -1 : operand(tokens, result(tokens, afterParams), inHead);
    }
    case "..":
    case "..=":
    case "return":
    case "break":
    case "continue":
      return optionalOperand(tokens, tokens[at + 1]?.kind === "lifetime" ? at + 2 : at + 1, inHead);
    case "let":
      return inHead ? operandAfter(tokens, at, "=", inHead) : -1;
    case "loop":
      return block(tokens, at + 1);
    case "for":
      return headAndBlock(
        tokens,
        indexAfter(tokens, at, (next) => is(next, "in")),
      );
    case "match":
    case "while":
      return headAndBlock(tokens, at + 1);
    case "if":
      return ifChain(tokens, at);
    default: {
      const end = afterMacroInput(tokens, path(tokens, at, false));
      return end >= 0 && !inHead && is(tokens[end], "{") ? end + 1 : end;
    }
  }
}

function operandAfter(tokens: Tokens, from: number, text: string, inHead: boolean): number {
  const at = indexAfter(tokens, from, (token) => is(token, text));
  return at < 0 ? -1 : operand(tokens, at, inHead);
}

const block = single((token) => is(token, "{") || isFragment(token, "block"));

function headAndBlock(tokens: Tokens, at: number): number {
  return at < 0 ? -1 : block(tokens, expression(tokens, at, true));
}

function ifChain(tokens: Tokens, start: number): number {
  let at = headAndBlock(tokens, start + 1);
  while (is(tokens[at], "else")) {
    at = is(tokens[at + 1], "if") ? headAndBlock(tokens, at + 2) : block(tokens, at + 1);
  }
  return at;
}

function pattern(endsAtBar: boolean): Scanner {
  return (tokens, start) => {
    const first = tokens[start];
    if (!first || is(first, "{") || is(first, "@") || is(first, "#")) return -1;
    let at = start;
    for (let token: Token | undefined = first; token && at >= 0; token = tokens[at]) {
      if (token.kind !== "fragment" && (PATTERN_ENDS.has(token.text) || (endsAtBar && token.text === "|"))) break;
      at = opensAngles(token) ? angles(tokens, at) : at + 1;
    }
    return at > start ? at : -1;
  };
}

function visibility(tokens: Tokens, at: number): number {
  if (isFragment(tokens[at], "vis")) return at + 1;
  if (!is(tokens[at], "pub")) return at;
  const scope = tokens[at + 1];
  const [first] = scope?.children ?? [];
  const isRestricted = is(first, "in") || (scope?.children.length === 1 && PATH_KEYWORDS.has(first?.text ?? ""));
  return is(scope, "(") && isRestricted ? at + 2 : at + 1;
}

function item(tokens: Tokens, start: number): number {
  let at = visibility(tokens, afterAttributes(tokens, start));
  if (isFragment(tokens[at], "item")) return at + 1;
  const isModifier = (text = ""): boolean => ["unsafe", "async", "default", "safe", "auto"].includes(text);
  while (isModifier(tokens[at]?.text)) at++;
  const keyword = tokens[at]?.text ?? "";
  if (!ITEM_KEYWORDS.has(keyword) && !is(tokens[path(tokens, at, false)], "!")) return -1;
  const isValue = keyword === "static" || (keyword === "const" && is(tokens[at + 2], ":"));
  const endsAtSemicolon = isValue || keyword === "use" || keyword === "type";
  return indexAfter(
    tokens,
    at,
    (token) => is(token, ";") || (!endsAtSemicolon && (is(token, "{") || isFragment(token, "block"))),
  );
}

function statement(tokens: Tokens, at: number): number {
  if (isFragment(tokens[at], "stmt")) return at + 1;
  if (!is(tokens[at], "let")) {
    const end = expression(tokens, at);
    return end < 0 ? item(tokens, at) : end;
  }
  const end = indexAfter(tokens, at, (token) => is(token, ";") || is(token, "=>"));
  return end < 0 ? tokens.length : end - 1;
}

function meta(tokens: Tokens, at: number): number {
  if (isFragment(tokens[at], "meta")) return at + 1;
  const end = is(tokens[at], "unsafe") ? at + 1 : path(tokens, at, false);
  if (tokens[end]?.kind === "group") return end + 1;
  return is(tokens[end], "=") ? expression(tokens, end + 1) : end;
}

const SCANNERS: ReadonlyMap<string, Scanner> = new Map<string, Scanner>([
  ["tt", single(() => true)],
  ["ident", single((token) => token.kind === "word" && token.text !== "_")],
  ["lifetime", single((token) => token.kind === "lifetime")],
  ["literal", literal],
  ["block", block],
  ["path", path],
  ["ty", type],
  ["expr", (tokens, at) => (is(tokens[at], "_") ? at + 1 : expression(tokens, at))],
  ["expr_2021", (tokens, at) => (is(tokens[at], "const") ? -1 : expression(tokens, at))],
  ["pat", pattern(false)],
  ["pat_param", pattern(true)],
  ["vis", visibility],
  ["item", item],
  ["stmt", statement],
  ["meta", meta],
]);
