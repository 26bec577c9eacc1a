/** Blocks: the scope of their items, and their statements with those of statement macros among them. */
import { BlockScope, ownerOf } from "../names/scope";
import type * as ast from "../syntax";
import { isStatementList } from "./body-macros";
import { bindPattern } from "./lower-patterns";
import { type BodyLowering, Stub } from "./lowering";
import type { BlockExpr, Expr, Statement, Surroundings } from "./nodes";
import { isCoroutineModifier } from "./walk";

export function lowerBlock(lowering: BodyLowering, stub: Stub<ast.Expr>, syntax: ast.BlockExpr): Expr {
  const { label, modifier, damaged } = syntax;
  const lower = (): BlockExpr => {
    const rib = lowering.variables.open();
    if (damaged) lowering.variables.declareAnything();
    const scope = scopeOf(lowering, syntax, stub.surroundings);
    if (scope) stub.surroundings = { ...stub.surroundings, scope };
    const statements: Statement[] = [];
    lowerStatements(lowering, syntax, stub.surroundings, statements);
    lowering.variables.close(rib);
    // Whatever comes last without a semicolon is the value, also once a `cfg` has taken the written tail away.
    const last = statements.at(-1);
    const tail = last?.kind === "ExprStatement" && !last.semicolon ? last.expr : undefined;
    if (tail) statements.pop();
    return stub.as(syntax, { kind: "BlockExpr", modifier, isLabelled: label !== undefined, statements, tail, damaged });
  };
  if (isCoroutineModifier(modifier)) return lowering.labels.within({ kind: "closure" }, lower);
  return label === undefined ? lower() : lowering.labels.within({ kind: "block", label, mark: stub.generated }, lower);
}

/** The statement macro that some statements came from, and whether a semicolon follows its call. */
interface Splice {
  readonly call: Stub;
  readonly semicolon: boolean;
}

function lowerStatements(
  lowering: BodyLowering,
  { statements, tail }: ast.BlockExpr,
  around: Surroundings,
  into: Statement[],
  splice?: Splice,
): void {
  const add = (written: ast.Expr, syntax: ast.Node, semicolon: boolean): void => {
    const stub = lowering.enter(written, around, splice?.call);
    if (!stub) return;
    if (isStatementList(stub.syntax)) {
      lowerStatements(lowering, stub.syntax, stub.surroundings, into, { call: stub, semicolon });
      return;
    }
    const expr = lowering.lower(stub);
    if (expr.kind === "OpaqueMacroExpr" && mayDeclare(lowering, expr.syntax)) {
      for (const { name } of expr.variables) lowering.variables.declare(name.text, "unknown");
    }
    into.push(
      new Stub(syntax, syntax, syntax.generated, around).as(syntax, { kind: "ExprStatement", expr, semicolon }),
    );
  };

  for (const statement of statements) {
    const item = statement.kind === "ItemStatement" ? statement.item : undefined;
    if (item?.kind === "FunctionItem" || item?.kind === "ConstItem" || item?.kind === "StaticItem") {
      lowering.variables.declare(item.name.text, "item");
    }
  }
  for (const statement of statements) {
    if (statement.kind === "ExprStatement") add(statement.expr, statement, statement.semicolon);
    const stub = statement.kind === "LetStatement" && lowering.enter(statement, around, splice?.call);
    if (stub) into.push(lowerLet(lowering, stub));
  }
  if (tail) add(tail, tail, splice?.semicolon ?? false);
}

function lowerLet(lowering: BodyLowering, stub: Stub<ast.LetStatement>): Statement {
  const { syntax } = stub;
  const initializer = lowering.optional(syntax.initializer, stub);
  const otherwise = lowering.optional(syntax.otherwise, stub);
  const pattern = bindPattern(lowering, syntax.pattern, stub);
  return stub.as(syntax, { kind: "LetStatement", pattern, type: syntax.type, initializer, otherwise });
}

/** Expands the block's statement macros first, since the items that they yield are in scope throughout it. */
function scopeOf(lowering: BodyLowering, block: ast.BlockExpr, around: Surroundings): BlockScope | undefined {
  const { scope: outer, assumption, presence, attributes } = around;
  const items: ast.Item[] = [];
  const unexpanded: string[] = [];
  const scopeSoFar = (): BlockScope =>
    new BlockScope(outer, ownerOf(outer), [...items], [...unexpanded], assumption, presence, attributes);
  let known: BlockScope | undefined;

  const gather = (content: ast.BlockExpr, inherited: readonly ast.Attribute[]): void => {
    for (const statement of content.statements) {
      if (statement.kind !== "ItemStatement") continue;
      const { item } = statement;
      items.push(inherited.length ? { ...item, attributes: [...inherited, ...(item.attributes ?? [])] } : item);
      known = undefined;
    }
    for (const statement of content.statements) {
      if (statement.kind === "ExprStatement" && statement.expr.kind === "MacroExpr") splice(statement.expr, inherited);
    }
    if (content.tail?.kind === "MacroExpr") splice(content.tail, inherited);
  };
  const splice = (call: ast.MacroExpr, inherited: readonly ast.Attribute[]): void => {
    if (call.attributes && lowering.isSwitchedOff(call.attributes)) return;
    if (items.length > 0) known ??= scopeSoFar();
    const expansion = lowering.macros.expand(call, known ?? outer);
    const own = call.attributes ? [...inherited, ...call.attributes] : inherited;
    if (expansion?.kind === "MacroExpr") splice(expansion, own);
    else if (expansion && isStatementList(expansion)) gather(expansion, own);
    else if (!expansion && mayDeclare(lowering, call)) unexpanded.push(call.call.input);
  };
  gather(block, []);

  if (items.length === 0 && unexpanded.length === 0) return undefined;
  const scope = known?.unexpanded.length === unexpanded.length ? known : scopeSoFar();
  lowering.blockScopes.push(scope);
  lowering.macros.noteBlock(scope);
  return scope;
}

/** Of a statement macro that was not expanded. One that starts with a format string logs or fails, and declares nothing. */
function mayDeclare({ macros }: BodyLowering, node: ast.Node): boolean {
  return node.kind === "MacroExpr" && !macros.standard.has(node) && !node.call.input.trimStart().startsWith('"');
}
