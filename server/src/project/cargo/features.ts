import type { Manifest } from "./manifest";
import { stringsOf, tableAt } from "./toml";

/** The features that are on once `wanted` are. They are written as in a manifest: `a`, `dep:b`, `b/c` or `b?/c`. */
export function enabledFeatures(manifest: Manifest, wanted: readonly string[]): Set<string> {
  const declared = new Map(Object.entries(tableAt(manifest.table, "features")));
  const optional = new Set(manifest.dependencies.filter((dependency) => dependency.optional).map(({ key }) => key));
  const mentioned = new Set([...declared.values()].flatMap(stringsOf));
  // An optional dependency is also a feature, unless some feature names it with `dep:`.
  const exists = (name: string): boolean => declared.has(name) || (optional.has(name) && !mentioned.has(`dep:${name}`));

  const enabled = new Set<string>();
  const pending = [...wanted];
  for (const entry of pending) {
    const [name = "", ofDependency] = entry.split("/");
    if (enabled.has(name) || !exists(name) || (ofDependency !== undefined && !optional.has(name))) continue;
    enabled.add(name);
    pending.push(...stringsOf(declared.get(name)));
  }
  return enabled;
}
