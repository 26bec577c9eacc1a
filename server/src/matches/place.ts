import type { Pattern } from "../body/nodes";
import type { FieldDef } from "../names/defs";
import type { Scope } from "../names/scope";
import { hull, type Interval, single } from "../numeric";
import { fieldType } from "../types";
import { type Ty, UNKNOWN } from "../types/ty";
import { type Constructor, UNBOUNDED } from "../usefulness";
import type { Validity } from "./validity";

/**
 * A position in the scrutinee, shared by all the arms. If inference left its type unknown, the first informative
 * pattern fills it in: `Some(true)` makes an `Option` whose field is a `bool`. Any number of references may then lie
 * between the place and its parent. They are left out, since they affect nothing but validity.
 */
export class Place {
  /** Whether the type came from a pattern and not from inference. */
  isRevealed = false;
  /** Whether a pattern has shown that the place lies behind a reference that was left out. */
  isBehindReference = false;
  /** The last pattern that dereferences the place as a smart pointer, and the last that destructures it directly. */
  dereferencedBy: Pattern | undefined;
  destructuredBy: Pattern | undefined;
  readonly evidence = new Evidence();
  private known: Ty | undefined;
  private children: Map<number, readonly Place[]> | undefined;
  private inner: Place | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly declaredType: () => Ty,
    /** The enclosing place. The scrutinee has none, and stores its own validity here. */
    readonly parent: Place | Validity,
    readonly field?: FieldDef,
  ) {}

  get type(): Ty {
    this.known ??= this.declaredType();
    return this.known;
  }

  get isResolved(): boolean {
    return this.known !== undefined;
  }

  get isUnknown(): boolean {
    return this.type.kind === "unknown" || this.type.kind === "variable";
  }

  /** Fills in an unknown type, or an unknown width. Returns the type that the place then has. */
  reveal(type: Ty): Ty {
    const own = this.type;
    // If a pattern compiles against a projection, the projection has a concrete type that inference failed to find.
    if (this.isUnknown || own.kind === "projection") {
      this.isRevealed = true;
      this.known = type;
    } else if ((own.kind === "int" || own.kind === "float") && own.kind === type.kind && !own.name) {
      // Floats that were ranked without a width cannot be compared with floats ranked with one, so a late width is
      // ignored.
      if (own.kind === "int" || this.evidence.count === 0) this.known = type;
    }
    return this.type;
  }

  get validity(): Validity {
    const { parent } = this;
    if (this.isBehindReference || (parent instanceof Place && parent.isIndirection)) return false;
    const outer = parent instanceof Place ? parent.validity : parent;
    return this.isRevealed ? outer && undefined : outer;
  }

  private get isIndirection(): boolean {
    const { type } = this;
    return type.kind === "reference" || !!this.dereferencedBy || (type.kind === "adt" && type.def.form === "union");
  }

  fields(variant: number): readonly Place[] {
    const { type } = this;
    if (this.dereferencedBy || type.kind === "reference") return [this.inside()];
    this.children ??= new Map();
    let fields = this.children.get(variant);
    if (!fields) {
      if (type.kind === "tuple") fields = type.elements.map((element) => this.part(() => element));
      else if (type.kind !== "adt") fields = [];
      else
        fields =
          type.def.variants[variant]?.fields.map((field) =>
            this.part(() => fieldType(field, type, this.scope), field),
          ) ?? [];
      this.children.set(variant, fields);
    }
    return fields;
  }

  /** The variants whose field types some pattern may have revealed. */
  visitedVariants(): Iterable<number> {
    return this.children?.keys() ?? [];
  }

  /** The target of a reference, or any element of a slice or array. For a smart pointer, the caller passes `target`. */
  inside(target: Ty = UNKNOWN): Place {
    const { type } = this;
    const inner = type.kind === "reference" ? type.target : "element" in type ? type.element : target;
    this.inner ??= this.part(() => inner);
    return this.inner;
  }

  private part(declaredType: () => Ty, field?: FieldDef): Place {
    return new Place(this.scope, declaredType, this, field);
  }
}

/** What the patterns at a place reveal about an unknown width or length, and how many values they may name. */
class Evidence {
  /** The smallest interval that contains zero and every integer that is named. */
  extent: Interval = single(0n);
  count = 0;
  hasRange = false;
  hasOpaque = false;
  /** The length of the first slice pattern without `..`. */
  fixedLength: number | undefined;
  /** Whether two patterns disagree about the length, which shows that the place is not an array. */
  variesInLength = false;
  prefix = 0;
  suffix = 0;
  /** The least length that all slice patterns with `..` fit. */
  leastLength = 0;

  note(head: Constructor): void {
    this.count++;
    if (head.kind === "range" || head.kind === "float") this.hasRange ||= head.low !== head.high;
    if (head.kind === "range") {
      for (const end of [head.low, head.high]) {
        if (-UNBOUNDED < end && end < UNBOUNDED) this.extent = hull(this.extent, single(end));
      }
    } else if (head.kind === "slice") {
      if (head.suffix === undefined) {
        this.fixedLength ??= head.prefix;
        this.variesInLength ||= head.prefix !== this.fixedLength;
      } else {
        this.prefix = Math.max(this.prefix, head.prefix);
        this.suffix = Math.max(this.suffix, head.suffix);
        this.leastLength = Math.max(this.leastLength, head.prefix + head.suffix);
      }
      this.variesInLength ||= this.leastLength > (this.fixedLength ?? Infinity);
    }
  }
}
