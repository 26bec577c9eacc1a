import type { AdtDef } from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import type { Scope } from "../names/scope";
import { fieldType } from ".";
import { hasDropImpl, isCopy } from "./standard-traits";
import { childrenOf, type Ty } from "./ty";

/** Types of the standard library whose destructors only free memory and drop what they hold. */
const CONTAINERS: ReadonlySet<string> = new Set(
  "BTreeMap BTreeSet Box Cow HashMap HashSet Option Result String Vec VecDeque".split(" "),
);

/** Whether a program could tell when a value of the type is dropped, for all we know. */
export function hasSignificantDrop(whole: Ty, from: Scope): boolean {
  const seen = new Set<AdtDef>();
  const isSignificant = (type: Ty): boolean => {
    if (["reference", "pointer", "const", "str"].includes(type.kind) || isCopy(type, from)) return false;
    if (type.kind !== "adt")
      return !["tuple", "array", "slice"].includes(type.kind) || childrenOf(type).some(isSignificant);
    const { def, args } = type;
    if (args.some(isSignificant)) return true;
    if (def.crate.isStandardLibrary) return !CONTAINERS.has(def.name);
    if (seen.has(def)) return false;
    seen.add(def);
    const fields = def.variants.flatMap((variant) => variant.fields);
    return (
      !hasKnownShape(def) || hasDropImpl(type, from) || fields.some((field) => isSignificant(fieldType(field, type)))
    );
  };
  return isSignificant(whole);
}
