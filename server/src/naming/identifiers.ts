import type { Edition } from "../project/model";

const ALWAYS = `abstract as become box break const continue do else enum extern false final fn for if impl in let loop macro
  match mod move mut override priv pub ref return static struct trait true type typeof unsafe unsized use virtual where
  while yield`;

/** The edition from which each word is reserved. `self`, `Self`, `super` and `crate` cannot be raw, and are not listed. */
const KEYWORDS: ReadonlyMap<string, Edition> = new Map([
  ...ALWAYS.split(/\s+/).map((word): [string, Edition] => [word, 2015]),
  ...["async", "await", "dyn", "try"].map((word): [string, Edition] => [word, 2018]),
  ["gen", 2024],
]);

/** A name as it has to be written: `r#type`. */
export function identifier(name: string, edition: Edition): string {
  return (KEYWORDS.get(name) ?? Infinity) <= edition ? `r#${name}` : name;
}
