import type { Expr, IdentPattern, Node, PathExpr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { Ty } from "../../types/ty";
import { assignmentTo } from "../dataflow/writes";

interface Use {
  /** The variable, or the part of it that is used. */
  readonly place: Expr;
  readonly user: Node | undefined;
  readonly isWhole: boolean;
  readonly isCaptured: boolean;
}

/**
 * What a body does with its variables, as far as that decides whether rustc follows their values. Whether a use borrows
 * may take inference, so that is worked out only for the variables that are asked about.
 */
export class VariableUses {
  private readonly borrowed = new Set<IdentPattern>();
  private readonly uses = new Map<IdentPattern, Use[]>();
  /** Whether it may be borrowed, or changed in part. */
  private readonly doubts = new Map<IdentPattern, boolean>();
  /** Names that are used where we cannot tell which variable is meant, or what is done to it. */
  private readonly doubtfulNames = new Set<string>();
  private readonly assignments = new Map<IdentPattern, number>();
  private readonly closures = new Map<Node | undefined, Node | undefined>();
  /** The statements and expressions whose patterns borrow from what they match. */
  private readonly borrowers = new Set<Node>();

  constructor(private readonly body: Body) {
    for (const node of body.nodes) {
      const isClosure = node.kind === "ClosureExpr" || (node.kind === "BlockExpr" && isCoroutine(node));
      this.closures.set(node, isClosure ? node : this.closures.get(node.parent));
      if (node.kind === "OpaqueMacroExpr") for (const { name } of node.variables) this.doubtfulNames.add(name.text);
      if (node.kind === "IdentPattern" && node.byRef) this.noteBorrower(node);
      if (node.kind === "Arm" && node.guard) this.noteBorrower(node);
    }
    for (const path of body.nodesOf("PathExpr")) this.noteUse(path);
  }

  isBorrowed(binding: IdentPattern): boolean {
    return this.borrowed.has(binding);
  }

  mayBeBorrowed(binding: IdentPattern): boolean {
    if (this.doubtfulNames.has(binding.name.text) || (binding.mutable && this.body.isDamaged)) return true;
    const isDoubtful = (use: Use): boolean => (this.isAssignment(use) && !use.isWhole) || this.mayBorrow(use);
    const doubt = this.doubts.get(binding) ?? this.uses.get(binding)?.some(isDoubtful) ?? false;
    this.doubts.set(binding, doubt);
    return doubt;
  }

  /** Whether it gets a value more than once. */
  isReassigned(binding: IdentPattern): boolean {
    const { parent } = binding;
    const isDeferred = parent?.kind === "LetStatement" && !parent.initializer;
    const isWrite = (use: Use): boolean => use.isWhole && this.isAssignment(use) && !this.mayBorrow(use);
    const count = this.assignments.get(binding) ?? this.uses.get(binding)?.filter(isWrite).length ?? 0;
    this.assignments.set(binding, count);
    return count > (isDeferred ? 1 : 0);
  }

  private noteBorrower(inner: Node): void {
    let node: Node | undefined = inner;
    while (node && (node.kind === "Arm" || node.kind.endsWith("Pattern"))) node = node.parent;
    if (node) this.borrowers.add(node);
  }

  private noteUse(path: PathExpr): void {
    const { binding } = path;
    if (!binding) {
      this.doubtfulNames.add(path.path.segments.map(({ name }) => name).join("::"));
      return;
    }
    let place: Expr = path;
    let user = place.parent;
    while ((user?.kind === "FieldExpr" || user?.kind === "IndexExpr") && user.receiver === place) {
      place = user;
      user = place.parent;
    }
    const use = {
      place,
      user,
      isWhole: place === path,
      isCaptured: this.closures.get(path) !== this.closures.get(binding),
    };
    const uses = this.uses.get(binding);
    if (uses) uses.push(use);
    else this.uses.set(binding, [use]);
    if (user?.kind === "BorrowExpr") this.borrowed.add(binding);
  }

  private isAssignment({ place, user }: Use): boolean {
    return user?.kind === "AssignExpr" && user.left === place;
  }

  private mayBorrow({ place, user, isCaptured }: Use): boolean {
    return isCaptured || (!!user && this.borrows(user, place));
  }

  private borrows(user: Node, place: Expr): boolean {
    const { body } = this;
    switch (user.kind) {
      case "BorrowExpr":
        return true;
      case "MethodCallExpr": {
        if (user.receiver !== place) return false;
        const method = body.resolutionOf(user);
        if (method.kind !== "function" || method.def.item.params[0]?.type?.kind === "ReferenceType") return true;
        // The `self` of someone's trait may itself be a reference.
        const { crate, memberOf } = method.def;
        return !crate.isStandardLibrary && (memberOf?.kind !== "impl" || memberOf.item.trait !== undefined);
      }
      case "BinaryExpr":
      case "AssignExpr":
        // An operator that is not built in takes its operands, or its target, by reference.
        return user.operator !== undefined && ![user.left, user.right].every((each) => isScalarType(body.typeOf(each)));
      case "TupleExpr":
      case "ArrayExpr":
      case "CallExpr":
      case "FieldInit":
        return assignmentTo(place) !== undefined;
      case "FormatArgsExpr":
      case "BuiltinExpr":
        return true;
      default:
        return this.borrowers.has(user);
    }
  }
}

export function isCoroutine(node: Node): boolean {
  if (node.kind === "ClosureExpr") return node.isAsync;
  return node.kind === "BlockExpr" && (node.modifier === "async" || node.modifier === "gen");
}

export function isScalarType({ kind }: Ty): boolean {
  return kind === "int" || kind === "float" || kind === "bool" || kind === "char";
}
