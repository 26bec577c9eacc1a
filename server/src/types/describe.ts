import type { Bound, Ty } from "./ty";

/** The type as a user would write it, with `_` for what is unknown. */
export function describeType(type: Ty): string {
  switch (type.kind) {
    case "unknown":
    case "variable":
      return "_";
    case "never":
      return "!";
    case "int":
      return type.name ?? "{integer}";
    case "float":
      return type.name ?? "{float}";
    case "adt":
      return type.def.name + angled(type.args.map(describeType));
    case "tuple":
      return `(${list(type.elements)}${type.elements.length === 1 ? "," : ""})`;
    case "reference":
      return `&${type.mutable ? "mut " : ""}${describeType(type.target)}`;
    case "pointer":
      return `*${type.mutable ? "mut" : "const"} ${describeType(type.target)}`;
    case "slice":
      return `[${describeType(type.element)}]`;
    case "array":
      return `[${describeType(type.element)}; ${describeType(type.length)}]`;
    case "const":
      return String(type.value);
    case "param":
      return type.def.name;
    case "projection":
      return `${describeType(type.self)}::${type.name}`;
    case "function": {
      const result = describeType(type.result);
      return `fn(${list(type.params)})${result === "()" ? "" : ` -> ${result}`}`;
    }
    case "opaque":
    case "dyn":
      return `${type.kind === "dyn" ? "dyn" : "impl"} ${type.bounds.map(describeBound).join(" + ") || "_"}`;
    default:
      return type.kind;
  }
}

function describeBound({ trait, args, bindings }: Bound): string {
  const bound = [...bindings].map(([name, type]) => `${name} = ${describeType(type)}`);
  return trait.name + angled([...args.map(describeType), ...bound]);
}

const list = (types: readonly Ty[]): string => types.map(describeType).join(", ");
const angled = (parts: readonly string[]): string => (parts.length > 0 ? `<${parts.join(", ")}>` : "");
