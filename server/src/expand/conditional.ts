/** `cfg_if!` and `cfg_select!`, which are understood even where their definitions are not on disk. */
import { is, type Token } from "./tokens";
import type { Transcriber } from "./transcriber";

/** A macro that stands for its own input. It lets one `#[cfg]` cover all the items or statements of a branch. */
export const IDENTITY_MACRO = "__branch";

interface Branch {
  /** Absent on the last resort. */
  readonly predicate: readonly Token[] | undefined;
  readonly content: readonly Token[];
}

/** False if the call is of none of these macros, or not in their form. */
export function transcribeConditional(name: string, input: readonly Token[], out: Transcriber): boolean {
  if (name === IDENTITY_MACRO) {
    out.copy(input);
    return true;
  }
  const branches = name === "cfg_if" ? ifBranches(input) : name === "cfg_select" ? selectBranches(input) : undefined;
  for (const [index, { predicate, content }] of branches?.entries() ?? []) {
    out.write("#[cfg(all(not(any(");
    for (const earlier of branches?.slice(0, index) ?? []) {
      out.write("all(");
      out.copy(earlier.predicate ?? []);
      out.write("),");
    }
    out.write(")),");
    out.copy(predicate ?? []);
    out.write(`))] ${IDENTITY_MACRO}! {`);
    out.copy(content);
    out.write("}");
  }
  return branches !== undefined;
}

function ifBranches(input: readonly Token[]): Branch[] | undefined {
  const branches: Branch[] = [];
  for (let at = 0; at < input.length; at += 2) {
    const isLast = !is(input[at], "if");
    const predicate = isLast ? undefined : input[at + 2]?.children[1]?.children;
    at += isLast ? 0 : 3;
    const content = input[at];
    if (!content || !is(content, "{") || (!isLast && !predicate)) return undefined;
    branches.push({ predicate, content: content.children });
  }
  return branches;
}

function selectBranches(input: readonly Token[]): Branch[] | undefined {
  const branches: Branch[] = [];
  const indexOf = (text: string, from: number): number =>
    input.findIndex((token, index) => index >= from && is(token, text));
  for (let at = 0; at < input.length; ) {
    const arrow = indexOf("=>", at);
    const first = input[arrow + 1];
    if (arrow < 0 || !first) return undefined;
    const comma = indexOf(",", arrow);
    const end = is(first, "{") ? arrow + 2 : comma < 0 ? input.length : comma;
    branches.push({
      predicate: is(input[at], "_") ? undefined : input.slice(at, arrow),
      content: is(first, "{") ? first.children : input.slice(arrow + 1, end),
    });
    at = is(input[end], ",") ? end + 1 : end;
  }
  return branches;
}
