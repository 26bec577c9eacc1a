/** One built-in crate stands for `std`, `core` and `alloc`. In a `no_std` crate, a path has to start with the right one. */

import { writtenNames } from "../names/name-table";
import { both, isPossible } from "../project/conditions";
import type { InsertionScope } from "./insertion-scope";

const ONLY_IN_STD =
  /^(backtrace|env|fs|io|os|path|process|thread|sync(?!::atomic)|collections::hash_\w+|net::Shutdown)\b/;
const ONLY_WITH_ALLOC = /^(borrow|boxed|collections|rc|string|vec)\b/;

/** The first segment for a path within the library, such as `cmp::Ordering`. */
export function standardCrateFor({ scope, assumption }: InsertionScope, path: string): string {
  const { root } = scope.crate;
  const mayLackStd = root
    .allAttributes()
    .some(({ name, condition }) => name === "no_std" && isPossible(both(assumption, condition)));
  if (!mayLackStd || ONLY_IN_STD.test(path)) return "std";
  if (!ONLY_WITH_ALLOC.test(path)) return "core";
  return writtenNames(root).entries.has("alloc") ? "alloc" : "std";
}
