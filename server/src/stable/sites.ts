/**
 * Finds all the code in a text, whether or not the analysis sees it: also what a `cfg` switches off, the input of macro
 * calls, and the text of macro definitions. rustc has to be able to read all of that.
 */
import { activeAttributes, type CfgOptions } from "../project/cfg";
import type { Span } from "../support/span";
import * as ast from "../syntax";
import { Lexer } from "../syntax";
import { type OverflowMode, overflowModeAmong } from "../values/overflow-mode";
import { transcribersOf } from "./macro-text";

/** A piece of syntax at its offset in the file, with what holds there. */
export interface Site<N extends ast.Node = ast.Node> extends Surroundings {
  readonly node: N;
}

export interface Surroundings {
  /** The node or item that it is directly in. */
  readonly parent: ast.Node | ast.Item | undefined;
  readonly outer: Site | undefined;
  readonly overflow: OverflowMode;
  /** A constant is evaluated by the compiler, which always checks for overflow. */
  readonly evaluation: "runtime" | "const-fn" | "constant";
  /** The call that it is passed to, unless it is in a block of its own there. Only the macro knows whether it is code. */
  readonly inputOf: ast.MacroCall | undefined;
  readonly definition: ast.MacroRulesItem | undefined;
}

/** The surroundings of a file's items. */
export const OUTSIDE: Surroundings = {
  parent: undefined,
  outer: undefined,
  overflow: "profile",
  evaluation: "runtime",
  inputOf: undefined,
  definition: undefined,
};

export interface SiteOptions {
  readonly cfg: CfgOptions;
  readonly takesData: (call: ast.MacroCall) => boolean;
}

export class SiteFinder {
  /** Each before those inside it. */
  readonly sites: Site[] = [];
  /** Those of macro definitions. */
  readonly repetitions: Span[] = [];

  constructor(private readonly options: SiteOptions) {}

  /** Text that does not parse whole is searched for parts that do. False if it took that. */
  search(code: string, base: number, around: Surroundings): boolean {
    if (code.trim() === "") return true;
    const whole = ast.parseItems(code, base) ?? ast.parseExpressions(code, base) ?? statementsOf(code, base);
    if (whole) this.walk(whole, around);
    else this.searchParts(code, base, around);
    return whole !== undefined;
  }

  private searchParts(code: string, base: number, around: Surroundings): void {
    const parts: Span[] = [];
    const groups: Span[] = [];
    const lexer = new Lexer(code);
    let start = 0;
    while (lexer.next()) {
      const { start: opening, kind } = lexer;
      lexer.glue();
      if (kind === "open" && lexer.skipGroup()) groups.push({ start: opening, end: lexer.end });
      else if (lexer.is(",") || lexer.is(";") || lexer.is("=>")) {
        parts.push({ start, end: lexer.start });
        start = lexer.end;
      }
    }
    if (parts.length > 0) {
      for (const part of [...parts, { start, end: code.length }]) {
        this.search(code.slice(part.start, part.end), base + part.start, around);
      }
      return;
    }
    for (const group of groups) {
      const inside = code[group.start] === "{" ? { ...around, inputOf: undefined } : around;
      this.search(code.slice(group.start + 1, group.end - 1), base + group.start + 1, inside);
    }
  }

  private walk(roots: readonly (ast.Node | ast.Item)[], outermost: Surroundings): void {
    const pending = roots.map((node) => ({ node, around: outermost })).reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node } = next;
      const here = this.enter(node, next.around);
      const site = isItem(node) ? undefined : { ...here, node };
      if (site) this.sites.push(site);
      const around = { ...here, parent: node, outer: site };
      if ("call" in node) this.call(node.call, around);
      if (node.kind === "MacroRulesItem") this.definition(node, around);
      for (const child of childrenOf(node).reverse()) {
        const isLength = node.kind === "RepeatExpr" && child === node.length;
        pending.push({ node: child, around: isLength ? { ...around, evaluation: "constant" } : around });
      }
    }
  }

  private enter(node: ast.Node | ast.Item, around: Surroundings): Surroundings {
    return {
      ...around,
      overflow: overflowModeAmong(activeAttributes(node.attributes, this.options.cfg)) ?? around.overflow,
      evaluation: evaluationOf(node) ?? around.evaluation,
      inputOf: node.kind === "BlockExpr" ? undefined : around.inputOf,
    };
  }

  private call(call: ast.MacroCall, outside: Surroundings): void {
    if (this.options.takesData(call)) return;
    const around = { ...outside, inputOf: call };
    const test = call.path.segments.at(-1)?.name.endsWith("matches") ? testOf(call) : undefined;
    if (test) this.walk(test, around);
    else this.search(call.input, call.inputStart, around);
  }

  private definition(item: ast.MacroRulesItem, around: Surroundings): void {
    for (const { code, start, repetitions } of transcribersOf(
      item.rules ?? "",
      item.name.end + (item.rulesOffset ?? 0),
    )) {
      this.repetitions.push(...repetitions);
      this.search(code, start, { ...around, inputOf: undefined, definition: item });
    }
  }
}

function statementsOf(code: string, base: number): ast.Node[] | undefined {
  const block = ast.parseBlock(code, base);
  return block && [...block.statements, ...(block.tail ? [block.tail] : [])];
}

/** The value and the arm of `matches!(value, pattern if guard)`. */
function testOf({ input, inputStart }: ast.MacroCall): ast.Node[] | undefined {
  for (const lexer = new Lexer(input); lexer.next(); ) {
    if (lexer.kind === "open") lexer.skipGroup();
    const value = lexer.is(",") ? ast.parseExpressions(input.slice(0, lexer.start), inputStart) : undefined;
    const arms = value && ast.parseArms(input.slice(lexer.end), inputStart + lexer.end);
    if (arms?.length === 1) return [...(value ?? []), ...arms];
  }
  return undefined;
}

function isItem(node: ast.Node | ast.Item): node is ast.Item {
  return node.kind.endsWith("Item");
}

function evaluationOf(node: ast.Node | ast.Item): Surroundings["evaluation"] | undefined {
  if (node.kind === "FunctionItem") return node.isConst ? "const-fn" : "runtime";
  if (node.kind === "ClosureExpr") return "runtime";
  return isItem(node) || (node.kind === "BlockExpr" && node.modifier === "const") ? "constant" : undefined;
}

function childrenOf(node: ast.Node | ast.Item): (ast.Node | ast.Item)[] {
  if (node.kind === "ItemStatement") return [node.item];
  if (!isItem(node)) {
    const children: ast.Node[] = [];
    ast.forEachChild(node, (child) => void children.push(child));
    return children;
  }
  if (node.kind === "EnumItem") return node.variants.flatMap(({ discriminant }) => discriminant ?? []);
  if ("items" in node) return [...(node.items ?? [])];
  const body = "body" in node && typeof node.body === "object" ? node.body : undefined;
  return body ? [...("params" in node ? node.params : []), body] : [];
}
