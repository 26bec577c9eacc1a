import type { CfgOptions } from "./cfg";
import type { Condition } from "./conditions";

export interface CfgSpec {
  readonly name: string;
  readonly value: string | undefined;
  readonly holds: boolean;
}

/** Reads `name`, `name="value"` or either inside `not(..)`. The quotes may be missing, as a shell eats them. */
export function parseCfgSpec(spec: string): CfgSpec | undefined {
  const negated = /^\s*not\s*\((.*)\)\s*$/.exec(spec)?.[1];
  const [, name, quoted, bare] =
    /^\s*(?:r#)?([\p{XID_Start}_]\p{XID_Continue}*)\s*(?:=\s*(?:"([^"]*)"|([^\s"()]+))\s*)?$/u.exec(negated ?? spec) ??
    [];
  return name === undefined ? undefined : { name, value: quoted ?? bare, holds: negated === undefined };
}

/** Keys that have one value at a time, so that choosing one rules out the others. */
const EXCLUSIVE = /^(target_(os|arch|env|abi|vendor|endian|pointer_width)|panic)$/;

/** The user's word comes first, then what is known of the crate and its target. */
export function crateOptions(specs: readonly string[], known: CfgOptions): CfgOptions {
  const configured = specs.flatMap((spec) => parseCfgSpec(spec) ?? []);
  return (name, value) => {
    if (name === "target_feature") return targetFeature(value, configured, known);
    for (let index = configured.length - 1; index >= 0; index--) {
      const spec = configured[index];
      if (spec?.name !== name) continue;
      if (spec.value === value) return spec.holds;
      if (spec.holds && EXCLUSIVE.test(name)) return false;
    }
    if (name === "nevermiss" && value === undefined) return true;
    return known(name, value);
  };
}

/** Target features imply one another, so one is unknown if another was switched the opposite way after it. */
function targetFeature(value: string | undefined, specs: readonly CfgSpec[], known: CfgOptions): Condition | undefined {
  const switches = specs.filter(({ name }) => name === "target_feature");
  const last = switches.findLastIndex((spec) => spec.value === value);
  const result = switches[last]?.holds ?? known("target_feature", value);
  return switches.slice(last + 1).some(({ holds }) => !holds === result) ? undefined : result;
}
