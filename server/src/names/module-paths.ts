import type { Attribute, Item, Meta } from "../syntax";

/**
 * A module whose file a `cfg_attr` chooses, as one declaration for each file:
 *
 *     #[cfg_attr(unix, path = "unix.rs")]        #[cfg(unix)] #[path = "unix.rs"] mod sys;
 *     mod sys;                             ->    #[cfg(not(unix))] mod sys;
 */
export function onePerPath(item: Item): readonly Item[] {
  if (item.kind !== "ModuleItem" || !item.attributes?.some(choosesPath) || item.items) return [item];
  const known = split.get(item);
  if (known) return known;
  const others = item.attributes.map((attribute) =>
    choosesPath(attribute)
      ? { ...attribute, args: attribute.args?.filter((arg, at) => at === 0 || !isPath(arg)) }
      : attribute,
  );
  const declarations: Item[] = [];
  // The first `path` that applies is the one that counts.
  const ruledOut: Meta[] = [];
  const declare = (written: Attribute, predicates: readonly Meta[], path: readonly Meta[]): void => {
    const cfg = { ...written, name: "cfg", args: [{ ...written, name: "all", args: predicates }] };
    declarations.push({ ...item, attributes: [cfg, ...path.map((meta) => ({ ...meta, inner: false })), ...others] });
  };
  const choices = item.attributes.filter(choosesPath);
  for (const choice of choices) {
    const [predicate = choice, ...wrapped] = choice.args ?? [];
    declare(choice, [...ruledOut, predicate], wrapped.filter(isPath));
    ruledOut.push({ ...predicate, name: "not", value: undefined, args: [predicate] });
    if (choice === choices.at(-1)) declare(choice, ruledOut, []);
  }
  split.set(item, declarations);
  return declarations;
}

/** The same item gives the same declarations, and so keeps its definitions. */
const split = new WeakMap<Item, readonly Item[]>();

function choosesPath({ name, args }: Meta): boolean {
  return name === "cfg_attr" && args?.slice(1).some(isPath) === true;
}

function isPath({ name }: Meta): boolean {
  return name === "path";
}
