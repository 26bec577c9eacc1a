/**
 * `select!`, whose real expansion leads through procedural macros. It is written out as the plainest code that does the
 * same: all the futures are made, and then one of them is awaited and its handler runs.
 */
import { fragmentEnd } from "./fragments";
import { is, type Token } from "./tokens";
import type { Transcriber } from "./transcriber";

type Tokens = readonly Token[];

interface Branch {
  /** Absent for `else`, `default` and `complete`. */
  readonly awaited: { readonly pattern: Tokens; readonly future: Tokens; readonly precondition: Tokens } | undefined;
  readonly handler: Tokens;
}

/** False if the input is not in that form. */
export function transcribeSelect(input: Tokens, out: Transcriber): boolean {
  const branches = branchesOf(input);
  if (!branches) return false;
  const around = (before: string, tokens: Tokens, after: string): void => {
    out.write(before);
    out.copy(tokens);
    out.write(after);
  };
  out.write("{");
  for (const [index, { awaited }] of branches.entries()) {
    if (awaited?.precondition.length) around("let _ =", awaited.precondition, ";");
    if (awaited) around(`let __future${index} =`, awaited.future, ";");
  }
  for (const [index, { awaited, handler }] of branches.entries()) {
    out.write("if __is_first {");
    if (awaited) around(`match __future${index}.await {`, awaited.pattern, "=>");
    around("", handler, awaited ? ", _ => loop {} } } else" : "} else");
  }
  out.write("{ loop {} } }");
  return true;
}

function branchesOf(tokens: Tokens): Branch[] | undefined {
  let at = is(tokens[0], "biased") && is(tokens[1], ";") ? 2 : 0;
  const take = (specifier: string): Tokens | undefined => {
    const end = fragmentEnd(specifier, tokens, at);
    if (end < 0) return undefined;
    const taken = tokens.slice(at, end);
    at = end;
    return taken;
  };
  const skip = (text: string): boolean => is(tokens[at], text) && ++at > 0;
  const takeAwaited = (): Branch["awaited"] => {
    const pattern = take("pat");
    const future = skip("=") ? take("expr") : undefined;
    const precondition = skip(",") && skip("if") ? take("expr") : [];
    return pattern && future && precondition && { pattern, future, precondition };
  };

  const branches: Branch[] = [];
  while (at < tokens.length) {
    const isFallback = is(tokens[at + 1], "=>") && ["else", "default", "complete"].some(skip);
    const awaited = isFallback ? undefined : takeAwaited();
    // A block needs no comma, so what follows it may be the next pattern.
    const handler = (isFallback || awaited) && skip("=>") && (take("block") ?? take("expr"));
    if (!handler) return undefined;
    branches.push({ awaited, handler });
    skip(",");
  }
  return branches;
}
