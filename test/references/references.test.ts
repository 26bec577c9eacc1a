import { expect, test } from "vitest";
import { itemsOfFile, originOf } from "../../server/src/ide/file-items";
import { bodyOf } from "../../server/src/infer/body-of";
import { buildOptionsOf, platformOptionsOf } from "../../server/src/project/build-options";
import { referencesOfBody, referencesOfItem } from "../../server/src/references";
import { packageOf } from "../configurations/packages";
import { analyse } from "../support/analysis";

/** Each as its role, its text, and the options that its condition names. */
function referencesIn(source) {
  const { analysis, path } = analyse(packageOf(source));
  return itemsOfFile(analysis.moduleOf(path)).flatMap((def) => {
    const body = def.kind === "function" ? bodyOf(def) : undefined;
    return [...referencesOfItem(def, def.presence), ...(body ? referencesOfBody(body.lowered) : [])].map((each) => {
      const { start, end } = each.path ?? each.imported?.syntax ?? each.node;
      const text = source.slice(originOf(def.anchor) + start, originOf(def.anchor) + end);
      const options = [...buildOptionsOf([each.presence]), ...platformOptionsOf([each.presence])];
      return [each.role ?? each.kind, text, ...options.map(({ name }) => `if ${name}`)].join(" ");
    });
  });
}

test("a declaration lists its imports, attributes, bounds and fields", () => {
  expect(
    referencesIn(`#[cfg(unix)] use a::{b, c::D};
#[cfg_attr(feature = "a", derive(Show))]
struct S<#[cfg(feature = "b")] T: Bound> { #[cfg(windows)] #[show] field: [Wide<T>; LENGTH] }`),
  ).toEqual([
    "import b if unix",
    "import c::D if unix",
    "derive Show if a",
    "type T if b",
    "trait Bound if b",
    "attribute #[show] if windows",
    "type Wide<T> if windows",
    "argument T if windows",
    "value LENGTH if windows",
  ]);
});

test("a body lists its paths, members, macros and the names in its format strings", () => {
  expect(
    referencesIn(`fn f(s: S) -> R { #[cfg(feature = "b")] let P { .. } = make::<T>().part; print!("{NAME}"); }`),
  ).toEqual([
    "type S",
    "type R",
    "macro print",
    "struct P if b",
    "member make::<T>().part if b",
    "value make::<T> if b",
    "argument T if b",
    'value print!("{NAME}")',
  ]);
});
