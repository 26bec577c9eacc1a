import type { Node } from "../body/nodes";
import type { Scope } from "../names/scope";
import { anyOf, both, type Condition, either, implies, isPossible, not } from "../project/conditions";
import type { Span } from "../support/span";
import { BEFORE_COSTLY, type Supplier, together, unless, type When } from "./supplier";

/** rustc's errors for two definitions of one name. */
const CLASH_CAUSES = ["E0252", "E0254", "E0255", "E0259", "E0260", "E0428"] as const;

export function isClash(cause: NameCause): boolean {
  return CLASH_CAUSES.some((each) => each === cause);
}

export type NameCause =
  | (typeof CLASH_CAUSES)[number]
  | "E0026"
  | "E0027"
  | "E0046"
  | "E0063"
  | "E0220"
  | "E0405"
  | "E0407"
  | "E0422"
  | "E0423"
  | "E0425"
  | "E0432"
  | "E0433"
  | "E0463"
  | "E0531"
  | "E0532"
  | "E0559"
  | "E0560"
  | "E0576"
  | "E0599"
  | "E0609"
  | "E0782"
  | "unresolved_macro"
  | "unsafe_code";

/** An error of rustc's about a name. */
export interface NameError {
  readonly code: NameCause;
  readonly name: string;
  readonly message: string;
  /** Text that has the name in it. The finding stands at the name, or on all of it if it is `whole`. */
  readonly span: Span;
  readonly at: "first" | "last" | "whole";
  readonly scope: Scope;
  readonly node?: Node;
  /** For an error at the start of a path, the segments that follow. */
  readonly rest?: readonly string[];
  /** What rustc says instead, since the name is there in another namespace. Only a view that confirms the error tells. */
  readonly wrongKind?: Pick<NameError, "code" | "message">;
}

export interface NameRisk extends NameError {
  /** The configurations that compile the use. */
  readonly compiled: Condition;
  readonly failure: When;
  /** The declarations whose restrictions the error comes from. */
  readonly suppliers: readonly Supplier[];
}

/** What the views of one item share. */
export interface NameSearchContext {
  /** False only if no supported configuration has this presence. It knows what features imply, and the formulas do not. */
  maySupport(presence: Condition): boolean;
  /** The path segments that a module under a `cfg` has supplied. The module that takes its place may lack them. */
  readonly declaredInSomeView: Set<string>;
}

/** Gathers the risks of one item. */
export class NameRisks {
  readonly risks: NameRisk[] = [];
  /** The configurations of which this view cannot tell, since what decides them is switched off here. */
  unseen: Condition = false;
  private compiled: Condition = true;

  /**
   * @param confirms In a view of one configuration, the risks that other views found. A declaration that such a view
   * leaves out may not even be in its tables, so a name counts as absent there without one.
   */
  constructor(
    readonly search: NameSearchContext,
    readonly confirms?: readonly NameError[],
  ) {}

  /**
   * Turns to code that is compiled under `presence`. Its checks narrow what they are given to one alternative of a name
   * at a time, but a failure under one alternative is no failure wherever the code is compiled.
   */
  enter({ presence }: When): void {
    this.compiled = presence;
  }

  needView(presence: Condition): void {
    if (isPossible(presence)) this.unseen = either(this.unseen, presence);
  }

  /**
   * Records a risk if code that is compiled when `given` holds may find none of the suppliers. A name that is declared
   * nowhere is a typing mistake, and is left to rustc. Returns the suppliers that had to be asked.
   */
  require(given: When, suppliers: Iterable<Supplier>, describe: () => NameError): readonly Supplier[] {
    const asked: Supplier[] = [];
    let covered: Condition = false;
    for (const supplier of suppliers) {
      if (supplier === BEFORE_COSTLY) {
        if (covered !== false && !this.search.maySupport(both(given.presence, not(covered)))) return asked;
        continue;
      }
      asked.push(supplier);
      if (supplier.needsView) continue;
      covered = either(covered, supplier.presence);
      if (covered === true || (supplier.restriction && implies(given.presence, covered))) return asked;
    }
    const declared = asked.filter(({ restriction }) => restriction);
    if ((declared.length === 0 && !this.confirms) || implies(given.presence, covered)) return asked;
    const supplied = {
      condition: anyOf(asked.map(({ condition }) => condition)),
      presence: anyOf(asked.map(({ presence }) => presence)),
    };
    this.needView(both(both(given.presence, not(covered)), supplied.presence));
    this.add(together(given, unless(supplied)), declared, describe);
    return asked;
  }

  add(failure: When, suppliers: readonly Supplier[], describe: () => NameError): void {
    if (isPossible(failure.presence)) this.risks.push({ ...describe(), compiled: this.compiled, failure, suppliers });
  }
}
