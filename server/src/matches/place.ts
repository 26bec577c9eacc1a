import type { Pattern } from "../body/nodes";
import type { FieldDef } from "../names/defs";
import type { Scope } from "../names/scope";
import { hull, type Interval, single } from "../numeric";
import { fieldType } from "../types";
import { type Ty, UNKNOWN } from "../types/ty";
import { type Constructor, UNBOUNDED } from "../usefulness";
import type { Validity } from "./validity";

/**
 * A position in the scrutinee, shared by all the arms. Where inference left its type unknown, the first pattern that
 * tells fills it in: `Some(true)` makes an `Option` whose field is a `bool`. Any number of references may then lie
 * between the place and its parent. They are left out, since they change nothing but validity.
 */
export class Place {
  /** Its type came from a pattern. */
  isRevealed = false;
  /** A pattern has shown that it lies behind a reference that was left out. */
  isBehindReference = false;
  /** The last pattern that looks through it as a smart pointer, and the last that takes it apart as it is. */
  dereferencedBy: Pattern | undefined;
  destructuredBy: Pattern | undefined;
  readonly evidence = new Evidence();
  private known: Ty | undefined;
  private children: Map<number, readonly Place[]> | undefined;
  private inner: Place | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly declaredType: () => Ty,
    /** The place that it is part of, or for the scrutinee, its own validity. */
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
    // A pattern that compiles shows that a projection was one that we failed to see through.
    if (this.isUnknown || own.kind === "projection") {
      this.isRevealed = true;
      this.known = type;
    } else if ((own.kind === "int" || own.kind === "float") && own.kind === type.kind && !own.name) {
      // Floats that were already ranked without a width cannot be compared with ones that have it.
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

  /** The variants whose fields some pattern may have told about. */
  visitedVariants(): Iterable<number> {
    return this.children?.keys() ?? [];
  }

  /** What a reference points to, or any element of a slice or array. A smart pointer has to be told its target. */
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

/** What the patterns at a place give away about an unknown width or length, and how much room they leave. */
class Evidence {
  /** The least interval around every integer that is named. */
  extent: Interval = single(0n);
  count = 0;
  hasRange = false;
  hasOpaque = false;
  /** The length of the first slice pattern without `..`. */
  fixedLength: number | undefined;
  /** Two patterns disagree about the length, so it is no array. */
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
