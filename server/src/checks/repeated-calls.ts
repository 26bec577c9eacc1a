/** A macro may write the user's code into thousands of calls that cannot be expanded. Equal ones need one check. */
import type { OpaqueMacroExpr } from "../body/nodes";
import { effectAround } from "../expand/expand";
import { provenanceOf } from "../expand/placement";
import { sameElements } from "../query/database";
import { shortcuts } from "../support/shortcuts";
import { nameAsWritten } from "./trust";

/** The calls of one body, less those whose code can only earn the findings of an earlier one. */
export function withoutRepeatedCalls(calls: readonly OpaqueMacroExpr[]): readonly OpaqueMacroExpr[] {
  if (!shortcuts.enabled || calls.length < 2) return calls;
  const latest = new Map<string, OpaqueMacroExpr>();
  return calls.filter((node) => {
    const { start, end, input } = node.call;
    // A further call in the input may meet a limit in one copy and not in another.
    if (input.includes("!")) return true;
    const key = `${start} ${end} ${input}`;
    const earlier = latest.get(key);
    latest.set(key, node);
    return !earlier || !passTheSameCode(earlier, node);
  });
}

function passTheSameCode(a: OpaqueMacroExpr, b: OpaqueMacroExpr): boolean {
  return (
    a.surroundings === b.surroundings &&
    sameElements(a.variables, b.variables) &&
    provenanceOf(a.call).input.isCopyOf(provenanceOf(b.call).input) &&
    effectAround(a.call) === effectAround(b.call) &&
    nameAsWritten(a.call) === nameAsWritten(b.call)
  );
}
