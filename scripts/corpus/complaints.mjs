import { join } from "node:path";
import { cargoCheck } from "./mutants.mjs";

/** Cargo's errors and unreachable arms, but not the crate's own choice of denied lints. */
export function complaintsAbout(crate, cache) {
  const { diagnostics, status, stderr } = cargoCheck(crate, join(cache, "target"));
  if (status !== 0 && diagnostics.length === 0) throw new Error(`cargo failed in ${crate}: ${stderr.slice(-400)}`);
  return diagnostics.flatMap(({ code: coded, level, message, spans, rendered }) => {
    const code = coded?.code ?? "";
    const span = spans.find((each) => each.is_primary);
    if (!span || (code !== "unreachable_patterns" && (level !== "error" || !/^(E\d+)?$/.test(code)))) return [];
    return { code, message, rendered, span, key: `${span.file_name} ${code} ${message}` };
  });
}

/** Those of `after` that `before` has no counterpart of. A `todo!()` that a constant evaluates is as it should be. */
export function newAmong(after, before, keyOf = ({ key }) => key) {
  const old = before.map(keyOf);
  const isOld = (each) => old.includes(keyOf(each)) && old.splice(old.indexOf(keyOf(each)), 1);
  return after.filter((each) => !isOld(each) && each.message !== "evaluation panicked: not yet implemented");
}
