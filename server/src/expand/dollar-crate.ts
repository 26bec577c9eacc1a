const PREFIX = "__dollar_crate_";

/** Expansions are parsed as text, so `$crate` is written as a name that says which crate it is. */
export function dollarCrate(id: number): string {
  return PREFIX + id;
}

export function crateNamedBy(name: string): number | undefined {
  return name.startsWith(PREFIX) ? Number(name.slice(PREFIX.length)) : undefined;
}

/** A path for a message, as its macro's rules spell it. */
export function spellPath(names: readonly string[]): string {
  return names.map((name) => (name.startsWith(PREFIX) ? "$crate" : name)).join("::");
}
