import { UNPARSED_CODE } from "../checks/not-checked";
import type { Span } from "../support/span";
import type { FileChecker } from "./file-checker";
import type { Workspace } from "./workspace";

/** A reason to think that code does not compile. */
export interface Defect extends Span {
  readonly kind: string;
}

/** Those of the items that touch the spans, and the text in the file that does not parse, whatever its lint's level. */
export function defectsAround(
  workspace: Workspace,
  checker: FileChecker,
  path: string,
  spans: readonly Span[],
): Defect[] {
  const file = workspace.sources.at(path);
  const module = workspace.moduleOf(file);
  const errors = (module ? checker.checkAround(file, module, spans).diagnostics : [])
    .filter(({ severity }) => severity === "error")
    .map(({ start, end, code }) => ({ start, end, kind: code }));
  const unparsed = (file.syntax()?.problems() ?? []).map(({ start, end }) => ({
    start,
    end,
    kind: UNPARSED_CODE.code,
  }));
  return [...errors, ...unparsed];
}
