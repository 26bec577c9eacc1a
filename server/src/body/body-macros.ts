import { depthLimitIn, freshBudget } from "../expand/expand";
import { showingOf } from "../expand/known-macros";
import { type ExpansionBudget, provenanceOf } from "../expand/placement";
import { expandInBody } from "../expand/shared-expansions";
import { is, tokenize } from "../expand/tokens";
import { dependOnGuard } from "../names/alternatives";
import type { MacroDef } from "../names/defs";
import { selectMacro } from "../names/macro-scope";
import type { BlockScope, Scope } from "../names/scope";
import type { Condition } from "../project/conditions";
import { LimitReached } from "../query/database";
import { LIMITS, type Limit } from "../support/limits";
import {
  type BlockExpr,
  type Expr,
  hasWord,
  type MacroCall,
  type MacroExpr,
  type MacroPattern,
  type Node,
  type Pattern,
  parseBlock,
  parsePattern,
} from "../syntax";
import { shownArguments } from "./shown-arguments";
import { STANDARD_MACROS, type StandardMacro } from "./standard-macros";

const statementLists = new WeakSet<Node>();

/** Whether an expansion is statements without braces of their own. */
export function isStatementList(expansion: Node): expansion is BlockExpr {
  return statementLists.has(expansion);
}

/** For each block with items, the budget of the outermost body that it is in. */
const budgetsOfBlocks = new WeakMap<Scope, ExpansionBudget>();

/** The macro calls of one body, each expanded once. */
export class BodyMacros {
  readonly standard = new Map<MacroExpr, StandardMacro>();
  /** The syntax that was left as it is at a limit. */
  readonly limits = new Map<Node, Limit>();
  /** For each expansion of a macro that this body defines, where that is: it sees the variables in scope there. */
  readonly definedAt = new Map<number, number>();
  /** For a call of a macro under a `cfg`, the configurations in which it means that macro. */
  readonly presences = new Map<Node, Condition>();
  private readonly expansions = new Map<Node, Node | undefined>();
  private readonly budget: ExpansionBudget = { isOfBody: true, ...freshBudget() };
  /** By the start of the written call, which generated calls share. */
  private readonly counts = new Map<number, number>();

  constructor(private readonly scope: Scope) {}

  noteBlock(block: BlockScope): void {
    budgetsOfBlocks.set(block, this.outerBudget() ?? this.budget);
  }

  expand(node: MacroExpr | MacroPattern, scope: Scope): Node | undefined {
    if (!this.expansions.has(node)) this.expansions.set(node, this.expandAfresh(node, scope));
    return this.expansions.get(node);
  }

  private expandAfresh(node: MacroExpr | MacroPattern, scope: Scope): Node | undefined {
    const { call } = node;
    const selected = selectMacro(scope, call.path);
    if (selected && selected.presence !== true) {
      dependOnGuard(selected);
      this.presences.set(node, selected.presence);
    }
    const macro = selected?.target.kind === "macro" ? selected.target : undefined;
    const standard = macro?.crate.isStandardLibrary ? STANDARD_MACROS.get(macro.name) : undefined;
    if (standard && node.kind === "MacroExpr") return this.expandStandard(node, standard);
    const showing = macro && node.kind === "MacroExpr" && showingOf(macro, scope.crate);
    const shown = showing && shownArguments(call, showing);
    if (shown) return this.expandStandard(node, { kind: "shows", ...shown });
    if (this.exceedsExpansions(call, scope)) return void scope.db.mark(new LimitReached(LIMITS.expansionsOfOneCall));
    const parse: (text: string) => Expr | Pattern | undefined = node.kind === "MacroExpr" ? parseCode : parseSubpattern;
    // A function that a macro wrote into another body spends from that body's budget, or each could write two more.
    const inherited = provenanceOf(call).budget?.isOfBody ? this.outerBudget() : undefined;
    const expansion = expandInBody(call, scope.crate, macro, parse, inherited ?? this.budget);
    if (expansion.kind === "limit") this.limits.set(node, expansion.limit);
    if (expansion.kind !== "expanded") return undefined;
    if (macro && isLocal(macro)) this.definedAt.set(expansion.mark, macro.item.start);
    return expansion.syntax;
  }

  /** Only those that are sugar have syntax for an expansion. The others are lowered as what they do. */
  private expandStandard(node: MacroExpr, macro: StandardMacro): Node | undefined {
    // Each call parses those inside it once more.
    if (this.budget.characters <= 0) return void this.limits.set(node, LIMITS.macroOutput);
    this.budget.characters -= node.call.input.length;
    this.standard.set(node, macro);
    return macro.kind === "sugar" ? macro.expand(node.call) : undefined;
  }

  private outerBudget(): ExpansionBudget | undefined {
    let outer: Scope | undefined = this.scope;
    while (outer && !budgetsOfBlocks.has(outer)) outer = outer.container;
    return outer && budgetsOfBlocks.get(outer);
  }

  /**
   * A macro that takes its input a token at a time makes hundreds of calls, each parsed on its own, and tells us only the
   * type of its result. Unless a match was passed to it, it is left opaque at this limit.
   */
  private exceedsExpansions(call: MacroCall, { crate }: Scope): boolean {
    if (call.generated === undefined || hasWord(call.input, "match")) return false;
    const count = (this.counts.get(call.start) ?? 0) + 1;
    this.counts.set(call.start, count);
    // A plain recursion is followed to the limit, since it may be endless; unless the crate says that it goes deep.
    const isPlain = count <= provenanceOf(call).depth && depthLimitIn(crate) === LIMITS.macroDepth;
    return count > LIMITS.expansionsOfOneCall.value && !isPlain;
  }
}

function parseCode(text: string): Expr | undefined {
  const block = parseBlock(text, 0);
  const [first, second] = block?.statements ?? [];
  if (!first && block?.tail) return block.tail;
  // Where a value is wanted, rustc overlooks a semicolon after a macro's only expression.
  if (first?.kind === "ExprStatement" && !second && !block?.tail) return first.expr;
  if (block) statementLists.add(block);
  return block;
}

/** A macro may also give the `..` of a tuple or a slice, which is no pattern by itself. */
function parseSubpattern(text: string): Pattern | undefined {
  const [first, second] = tokenize(text) ?? [];
  const isRest = first && !second && is(first, "..");
  return isRest ? { kind: "RestPattern", start: first.start, end: first.end } : parsePattern(text, 0);
}

function isLocal(macro: MacroDef): boolean {
  return macro.container?.kind === "block";
}
