/** `usize` and `isize` are as wide as the pointers of a crate's platform. */

import { CfgDependency } from "../../names/cfg-dependency";
import type { Crate } from "../../names/crate";
import { fits, type IntType, withPointerWidth } from "../../numeric";

const NARROW_WIDTHS = [32, 16] as const;

export function onPlatformOf(crate: Crate, type: IntType): IntType {
  if (!isPointerSized(type)) return type;
  const bits = NARROW_WIDTHS.find((each) => crate.info.cfg("target_pointer_width", String(each)) === true);
  return bits ? withPointerWidth(type, bits) : type;
}

export function isPointerSized({ name }: IntType): boolean {
  return name === "usize" || name === "isize";
}

/** Records that what is being worked out may be otherwise on a platform with other pointers. */
export function dependOnPointerWidth({ db, standardLibrary }: Crate): void {
  const widths = NARROW_WIDTHS.map((bits) => standardLibrary.openCfg("target_pointer_width", String(bits)) ?? true);
  db.mark(new CfgDependency(widths, standardLibrary, "shape", () => []));
}

/** The same, if 32 bits would not hold one of these values. 16 bits are too rare to have every large number looked at twice. */
export function dependOnWidthIfWide(
  crate: Crate,
  type: IntType | undefined,
  ...values: readonly (bigint | undefined)[]
): void {
  if (!type || !isPointerSized(type)) return;
  const narrow = withPointerWidth(type, 32);
  if (values.some((value) => value !== undefined && !fits(value, narrow))) dependOnPointerWidth(crate);
}
