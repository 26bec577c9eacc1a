/** `usize` and `isize` are as wide as the pointers of a crate's platform. */
import type { Crate } from "../../names/crate";
import { Gate } from "../../names/gates";
import { fits, type IntType, withPointerWidth } from "../../numeric";
import type { Meta } from "../../syntax";

const NARROW_WIDTHS = [32, 16] as const;

export function onPlatformOf(crate: Crate, type: IntType): IntType {
  if (!isPointerSized(type)) return type;
  const bits = NARROW_WIDTHS.find((each) => crate.info.cfg("target_pointer_width", String(each)) === true);
  return bits ? withPointerWidth(type, bits) : type;
}

export function isPointerSized({ name }: IntType): boolean {
  return name === "usize" || name === "isize";
}

/** They stand for the width itself, and are written nowhere. */
const WIDTH: readonly Meta[] = NARROW_WIDTHS.map((bits) => ({
  name: "target_pointer_width",
  value: String(bits),
  start: 0,
  end: 0,
}));

/** Says that what is being worked out may be otherwise on a platform with other pointers. */
export function markPointerWidth({ db, standardLibrary }: Crate): void {
  db.mark(new Gate("shape", standardLibrary, WIDTH, standardLibrary.root.anchor));
}

/** The same, if 32 bits would not hold one of these values. 16 bits are too rare to have every large number looked at twice. */
export function markIfWide(crate: Crate, type: IntType | undefined, ...values: readonly (bigint | undefined)[]): void {
  if (!type || !isPointerSized(type)) return;
  const narrow = withPointerWidth(type, 32);
  if (values.some((value) => value !== undefined && !fits(value, narrow))) markPointerWidth(crate);
}
