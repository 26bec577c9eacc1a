// Random types for the scrutinees of random matches. All are `Copy` but the smart pointers.
import { INT_TYPES } from "../../../server/src/numeric";

export const PRELUDE = `use std::sync::atomic::Ordering;
#[derive(Clone, Copy, PartialEq)] pub enum Void {}
pub mod sealed {
    #[derive(Clone, Copy, PartialEq)] pub struct Secret { pub open: bool, hidden: super::Void }
}
pub struct Holder<V> { pub field: V }
impl<V> Holder<V> { fn get(&self) -> V { loop {} } }
fn coin() -> bool { true }`;

const unit = (name) => ({ name, shape: "unit", fields: [] });
export const BOOL = { kind: "bool", text: "bool" };
const ORDERING = {
  kind: "enum",
  text: "Ordering",
  variants: ["Relaxed", "Release", "Acquire", "AcqRel", "SeqCst"].map((name) => unit(`Ordering::${name}`)),
};
const SECRET = {
  kind: "enum",
  text: "sealed::Secret",
  variants: [{ name: "sealed::Secret", shape: "record", fields: [BOOL], hasPrivate: true, names: ["open"] }],
};

export const partsOf = (type) =>
  type.variants?.flatMap(({ fields }) => fields) ?? type.fields ?? (type.inner ? [type.inner] : []);
export const holds = (type, test) => test(type) || partsOf(type).some((part) => holds(part, test));

export function isEmpty(type) {
  if (type.kind === "empty") return true;
  if (type.kind === "enum") return type.variants.every(({ fields }) => fields.some(isEmpty));
  return type.kind === "tuple"
    ? type.fields.some(isEmpty)
    : type.kind === "array" && type.length > 0 && isEmpty(type.inner);
}

export class TypeMaker {
  /** The items that the types so far need. */
  readonly declarations: string[] = [];

  constructor(
    private readonly dice,
    private readonly gates: readonly string[],
  ) {}

  type(depth, isDeclared = false) {
    const { dice } = this;
    if (depth === 0 || dice.chance(15)) return this.leaf();
    const inner = (declared = isDeclared) => this.type(depth - 1, declared);
    const wrap = (kind, spell, more = {}) => {
      const type = inner();
      return { kind, inner: type, text: spell(type.text), ...more };
    };
    switch (dice.below(this.gates.includes("deref_patterns") && !isDeclared ? 14 : 11)) {
      case 0:
      case 1: {
        const fields = dice.several(dice.chance(90) ? 2 : 0, 3, () => inner());
        return { kind: "tuple", fields, text: `(${fields.map(({ text }) => `${text},`).join(" ")})` };
      }
      case 2: {
        const some = inner();
        const variants = [unit("None"), { name: "Some", shape: "tuple", fields: [some] }];
        return { kind: "enum", variants, text: `Option<${some.text}>` };
      }
      case 3: {
        const variants = ["Ok", "Err"].map((name) => ({ name, shape: "tuple", fields: [inner()] }));
        return { kind: "enum", variants, text: `Result<${variants.map(({ fields }) => fields[0].text).join(", ")}>` };
      }
      case 4:
        return wrap("reference", (text) => `&'static ${text}`);
      case 5: {
        const slice = wrap("slice", (text) => `[${text}]`);
        return { kind: "reference", inner: slice, text: `&'static ${slice.text}` };
      }
      case 6: {
        const length = dice.pick([0, 1, 2, 2, 3, 3, 5, 40]);
        return wrap("array", (text) => `[${text}; ${length}]`, { length });
      }
      case 7:
      case 8:
      case 9:
        return this.declare(dice.chance(65) ? "enum" : "struct", () => inner(true));
      case 10:
        return dice.chance(30) ? this.union(() => inner(true)) : this.leaf();
      case 11: {
        const slice = wrap("slice", (text) => `[${text}]`);
        return { kind: "pointer", inner: slice, text: `Vec<${slice.inner.text}>` };
      }
      default: {
        const name = dice.pick(["Box", "std::rc::Rc"]);
        return wrap("pointer", (text) => `${name}<${text}>`);
      }
    }
  }

  private leaf() {
    const { dice } = this;
    const roll = dice.below(100);
    if (roll < 35) return BOOL;
    if (roll < 65) return { kind: "int", text: dice.chance(35) ? "u8" : dice.pick(Object.keys(INT_TYPES)) };
    if (roll < 70) return { kind: "char", text: "char" };
    if (roll < 74) return { kind: "float", text: dice.pick(["f32", "f64"]) };
    if (roll < 79) return { kind: "str", text: "&'static str" };
    const never = this.gates.includes("never_type") ? "!" : "Void";
    if (roll < 93) return { kind: "empty", text: dice.pick(["Void", "Void", never, "std::convert::Infallible"]) };
    return roll < 97 ? ORDERING : SECRET;
  }

  private declare(keyword, field) {
    const { dice } = this;
    const shapes = dice.several(1, keyword === "enum" ? 4 : 1, () => {
      const shape = dice.pick(keyword === "enum" ? ["unit", "unit", "tuple", "record"] : ["tuple", "record"]);
      const fields = shape === "unit" ? [] : dice.several(dice.chance(95) ? 1 : 0, keyword === "enum" ? 2 : 3, field);
      return { shape, fields, names: fields.map((_, index) => (shape === "record" ? `f${index}` : `${index}`)) };
    });
    const text = `T${this.declarations.length}`;
    const variants = shapes.map((shape, index) => ({
      ...shape,
      name: keyword === "enum" ? `${text}::V${index}` : text,
    }));
    const body =
      keyword === "enum"
        ? ` { ${shapes.map((shape, index) => `V${index}${declareFields(shape)}`).join(", ")} }`
        : `${declareFields(shapes[0])}${shapes[0].shape === "tuple" ? ";" : ""}`;
    const type = { kind: "enum", text, variants };
    const derives = holds(type, ({ kind }) => kind === "union") ? "Clone, Copy" : "Clone, Copy, PartialEq";
    this.declarations.push(`#[derive(${derives})] pub ${keyword} ${text}${body}`);
    return type;
  }

  private union(field) {
    const fields = [field(), field()];
    const text = `T${this.declarations.length}`;
    this.declarations.push(`#[derive(Clone, Copy)] pub union ${text}${declareFields({ shape: "record", fields })}`);
    return { kind: "union", text, fields };
  }
}

function declareFields({ shape, fields }) {
  if (shape === "tuple") return `(${fields.map(({ text }) => text).join(", ")})`;
  return shape === "unit" ? "" : ` { ${fields.map(({ text }, index) => `f${index}: ${text}`).join(", ")} }`;
}
