// Random well-typed patterns, drawn from few enough values that they often meet.
import { INT_TYPES } from "../../../server/src/numeric";
import { holds, isEmpty } from "./types";

const CHARS = ["'\\0'", "'\\n'", "'0'", "'a'", "'b'", "'z'", "'é'", "'\\u{D7FF}'", "'\\u{E000}'", "'🦀'", "char::MAX"];
const FLOATS = ["-1.5", "0.0", "0.5", "1.0", "2e3"];
const STRINGS = ['""', '"a"', '"\\x61"', 'r"a"', '"b"'];

/** Longer patterns can take rustc half a minute each, and reach our work limit. */
const LONGEST = 200;

export class PatternMaker {
  private bindings = 0;

  constructor(
    private readonly dice,
    /** The constants that patterns name are added here. */
    private readonly declarations: string[],
  ) {}

  /** `mayBind` is false inside alternatives, which would all have to bind the same names. */
  pattern(type, { mayBind = true, wildness = 25 } = {}) {
    for (;;) {
      const text = this.anyPattern(type, mayBind, wildness);
      if (text.length <= LONGEST) return text;
    }
  }

  private anyPattern(type, mayBind, wildness) {
    const { dice } = this;
    if (dice.chance(wildness)) return mayBind && dice.chance(20) ? this.binding() : "_";
    if (dice.chance(14)) {
      return `(${dice.several(2, 3, () => this.pattern(type, { mayBind: false, wildness: 4 })).join(" | ")})`;
    }
    if (mayBind && dice.chance(3)) return `${this.binding()} @ ${this.refutable(type, false)}`;
    return (dice.chance(6) && this.constant(type)) || this.refutable(type, mayBind);
  }

  /** A pattern with a `!` in it, if the type has room for one. */
  never(type) {
    if (isEmpty(type) && (type.kind === "empty" || this.dice.chance(50))) return "!";
    const withOne = (fields) => {
      const [at, text] = fields.map((field, index) => [index, this.never(field)]).find(([, found]) => found) ?? [];
      return (
        text &&
        fields.map((field, index) => (index === at ? text : this.pattern(field, { mayBind: false, wildness: 70 })))
      );
    };
    if (type.kind === "reference")
      return type.inner.kind === "slice" ? undefined : this.never(type.inner)?.replace(/^/, "&");
    if (type.kind === "tuple") return withOne(type.fields)?.join(", ").replace(/.*/, "($&,)");
    if (type.kind !== "enum") return undefined;
    const variant = this.dice.pick(type.variants);
    const fields = withOne(variant.fields);
    return fields && construct(variant, fields);
  }

  private binding() {
    return `ref b${this.bindings++}`;
  }

  /** One that looks at the value, where the type has anything to look at. */
  private refutable(type, mayBind) {
    const { dice } = this;
    const sub = (inner) => this.pattern(inner, { mayBind, wildness: 35 });
    switch (type.kind) {
      case "bool":
        return dice.pick(["true", "false"]);
      case "int":
        return this.integers(type);
      case "char":
        return this.range(CHARS.length, (index) => CHARS[index]);
      case "float":
        return dice.chance(8) ? "-0.0" : this.range(FLOATS.length, (index) => FLOATS[index]);
      case "str":
        return dice.pick(STRINGS);
      case "tuple": {
        const fields = this.withRest(type.fields.map(sub));
        return `(${fields.join(", ")}${fields.length === 1 ? "," : ""})`;
      }
      case "enum":
        return this.variant(dice.pick(type.variants), sub);
      case "union": {
        const index = dice.below(2);
        return `${type.text} { f${index}: ${sub(type.fields[index])} }`;
      }
      case "reference":
      case "pointer":
        return this.indirect(type, mayBind);
      case "slice":
      case "array":
        return this.slice(type, sub, mayBind);
      default:
        return "_";
    }
  }

  private indirect({ kind, inner }, mayBind) {
    const { dice } = this;
    if (
      inner.inner?.text === "u8" &&
      kind === "reference" &&
      (inner.kind === "slice" || inner.length < 4) &&
      dice.chance(30)
    ) {
      return `b"${dice.several(inner.length ?? 0, inner.length ?? 2, () => dice.pick(["\\0", "\\x01", "\\xff"])).join("")}"`;
    }
    // Default binding modes skip the indirection, but a `&` or `deref!` pattern would then apply to the outer one.
    const isDirect = !["reference", "pointer", "str"].includes(inner.kind);
    const direct = isDirect && dice.chance(60) && this.refutable(inner, mayBind);
    // A lone constant skips nothing.
    if (direct && !/^\w+::M(IN|AX)$/.test(direct)) return direct;
    const pattern = this.pattern(inner, { mayBind, wildness: 15 });
    return kind === "reference" ? `&(${pattern})` : `deref!((${pattern}))`;
  }

  private variant(variant, sub) {
    const fields = variant.fields.map(sub);
    if (variant.shape === "unit" && this.dice.chance(95)) return variant.name;
    if (variant.shape === "tuple" && this.dice.chance(90))
      return `${variant.name}(${this.withRest(fields).join(", ")})`;
    const named = fields.map((text, index) => `${variant.names?.[index] ?? index}: ${text}`);
    const kept = named.filter(() => this.dice.chance(80));
    if (this.dice.chance(30)) kept.reverse();
    return `${variant.name} { ${[...kept, ...(kept.length < named.length || variant.hasPrivate ? [".."] : [])].join(", ")} }`;
  }

  private withRest(fields) {
    if (!this.dice.chance(15)) return fields;
    const from = this.dice.below(fields.length + 1);
    return fields.toSpliced(from, this.dice.below(fields.length - from + 1), "..");
  }

  private slice({ inner, length }, sub, mayBind) {
    const { dice } = this;
    const hasRest = length > 5 || dice.chance(55);
    const count = length === undefined || hasRest ? dice.below(Math.min(length ?? 3, 3) + 1) : length;
    const elements = Array.from({ length: count }, () => sub(inner).replace(/^(?!\().*\.\.$/, "($&)"));
    const rest = mayBind && dice.chance(20) ? `${this.binding()} @ ..` : "..";
    return `[${(hasRest ? elements.toSpliced(dice.below(count + 1), 0, rest) : elements).join(", ")}]`;
  }

  private integers({ text }) {
    const { min, max, signed } = INT_TYPES[text];
    const values = [...(signed ? [min, min + 1n, -2n, -1n] : []), 0n, 1n, 2n, 3n, 10n, 11n, max - 1n, max];
    return this.range(values.length, (index) => {
      const value = values[index];
      if (value === max && this.dice.chance(70)) return `${text}::MAX`;
      if (value === min && this.dice.chance(50)) return `${text}::MIN`;
      if (value < 0n || this.dice.chance(80)) return `${value}`;
      if (text === "u8" && this.dice.chance(30)) return `b'\\x${value.toString(16).padStart(2, "0")}'`;
      return this.dice.pick([
        `0x${value.toString(16)}`,
        `0b${value.toString(2)}`,
        `0o${value.toString(8)}`,
        `${value}_${text}`,
      ]);
    });
  }

  /** A value or a range over `count` ascending values. */
  private range(count, spell) {
    const [low, high] = [this.dice.below(count), this.dice.below(count)].sort((a, b) => a - b);
    const roll = this.dice.below(100);
    if (roll < 30) return spell(this.dice.pick([low, high]));
    if (roll < 45) return `${spell(low)}..`;
    if (roll < 55) return `..=${spell(high)}`;
    if (roll < 63 && high > 0) return `..${spell(high)}`;
    return `${spell(low)}${roll < 80 && low < high ? ".." : "..="}${spell(high)}`;
  }

  private constant(type) {
    const value =
      !holds(type, ({ kind }) => kind === "union" || kind === "pointer") && type.kind !== "slice" && this.value(type);
    if (!value) return undefined;
    const name = `C${this.declarations.length}`;
    const item = `const ${name}: ${type.text} = ${value};`;
    const home = this.dice.pick(["free", "free", "impl", "trait"]);
    if (home === "free") this.declarations.push(item);
    else if (home === "impl") this.declarations.push(`impl Void { ${item} }`);
    else
      this.declarations.push(`trait Has${name} { const ${name}: ${type.text}; } impl Has${name} for Void { ${item} }`);
    return home === "free" ? name : home === "impl" ? `Void::${name}` : `<Void as Has${name}>::${name}`;
  }

  /** An expression; undefined if the choices led to a type without values. */
  private value(type) {
    const { dice } = this;
    const all = (types, spell) => {
      const values = types.map((each) => this.value(each));
      return values.includes(undefined) ? undefined : spell(values);
    };
    switch (type.kind) {
      case "bool":
        return dice.pick(["true", "false", "1 < 2"]);
      case "int":
        return dice.pick(["0", "1", "1 + 1", "7 / 2", "5 << 1", `${type.text}::MAX - 1`, "!0"]);
      case "char":
        return dice.pick(CHARS);
      case "float":
        return dice.pick(FLOATS);
      case "str":
        return dice.pick(STRINGS);
      case "tuple":
        return all(type.fields, (values) => `(${values.map((value) => `${value},`).join(" ")})`);
      case "enum": {
        const variant = dice.pick(type.variants);
        return variant.hasPrivate ? undefined : all(variant.fields, (values) => construct(variant, values));
      }
      case "reference":
        return type.inner.kind === "reference" ? undefined : all([type.inner], ([value]) => `&(${value})`);
      case "slice":
        return all(new Array(dice.below(3)).fill(type.inner), (values) => `[${values.join(", ")}]`);
      case "array":
        return type.length > 5 ? undefined : all([type.inner], ([value]) => `[${value}; ${type.length}]`);
      default:
        return undefined;
    }
  }
}

function construct({ name, shape, names }, fields) {
  if (shape !== "record") return shape === "unit" ? name : `${name}(${fields.join(", ")})`;
  return `${name} { ${fields.map((text, index) => `${names[index]}: ${text}`).join(", ")} }`;
}
