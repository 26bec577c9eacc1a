/** What rustc's constant propagation knows of an expression or a variable. */
import type { IdentPattern } from "../../body/nodes";
import type { Value } from "../constants";
import type { VariableUses } from "./variable-uses";

/**
 * `runtime` is what rustc surely does not know, and `unsure` what it may. The difference shows at a branch: rustc
 * checks both sides of the first, but of the second it may check only one, and we cannot say which.
 */
export type Known = Scalar | "runtime" | "unsure" | Aggregate;

export type Scalar = Value & { readonly kind: "int" | "float" | "bool" | "char" };

/** A tuple, array or struct that was written out, by the names or indices of its parts. */
export interface Aggregate {
  readonly kind: "aggregate";
  readonly parts: ReadonlyMap<string, Known>;
}

export function scalarOf(known: Known | Value | undefined): Scalar | undefined {
  const isScalar = typeof known === "object" && "value" in known && known.kind !== "str";
  return isScalar ? known : undefined;
}

export function intOf(known: Known): bigint | undefined {
  return typeof known === "object" && known.kind === "int" ? known.value : undefined;
}

/** What is left when a value is copied: rustc carries only scalars along. */
export function copied(known: Known): Known {
  return known === "runtime" ? known : (scalarOf(known) ?? "unsure");
}

/** Of parts that are not all there, `cfg` has shifted the indices. */
export function aggregate(names: readonly string[], parts: readonly Known[]): Known {
  if (names.length > parts.length) return "unsure";
  if (parts.length > 0 && parts.every((part) => part === "runtime")) return "runtime";
  return { kind: "aggregate", parts: new Map(names.map((name, index) => [name, copied(parts[index] ?? "unsure")])) };
}

export function partOf(whole: Known, name: string): Known {
  return whole === "runtime"
    ? whole
    : (typeof whole === "object" && whole.kind === "aggregate" && whole.parts.get(name)) || "unsure";
}

/** What is known of something that is worked out from it in a way that we do not follow. */
export function vaguely(known: Known): Known {
  return known === "runtime" ? known : "unsure";
}

export class KnownVariables {
  private readonly runtime = new Set<IdentPattern>();
  /** Those that are assigned once. */
  private lasting = new Map<IdentPattern, Known>();
  /** The others, whose values last to the end of a basic block. */
  private readonly fleeting = new Map<IdentPattern, Known>();
  private losses = 0;

  constructor(private readonly uses: VariableUses) {}

  get(binding: IdentPattern): Known {
    if (this.runtime.has(binding) || this.uses.isBorrowed(binding)) return "runtime";
    if (this.uses.mayBeBorrowed(binding)) return "unsure";
    return this.uses.isReassigned(binding)
      ? (this.fleeting.get(binding) ?? "runtime")
      : (this.lasting.get(binding) ?? "unsure");
  }

  set(binding: IdentPattern, known: Known): void {
    if (this.uses.isReassigned(binding)) this.fleeting.set(binding, known);
    else if (known === "runtime") this.runtime.add(binding);
    else this.lasting.set(binding, known);
  }

  endBasicBlock(): void {
    if (this.fleeting.size) this.fleeting.clear();
  }

  /** rustc walks the paths depth first with one table, so a path that leaves a variable's scope wipes it for the rest. */
  leaveScopes(): void {
    this.lasting = new Map();
    this.losses++;
  }

  /** For code that rustc may get to only after it has walked to the end of the function. Call the result after it. */
  setAside(): () => void {
    const { lasting, losses } = this;
    this.lasting = new Map();
    return () => {
      this.lasting = this.losses === losses ? lasting : new Map();
    };
  }
}
