/**
 * The tree that every analysis reads. Compared with the syntax that it is lowered from:
 *
 * - Parentheses are gone, and so is whatever a false `cfg` takes away. Items belong to their block's scope.
 * - A macro call is its expansion, and the statements of one are among those of the block around it.
 * - The standard macros are what they do: `assert_eq!(a, b)` asserts `&a == &b`, and `matches!` is a match.
 * - `while c { .. }` is `loop { if c { .. } else { break } }`.
 * - A variable's use points to its binding, and a jump to what it leaves.
 *
 * `for`, `?` and `.await` stay. They stand for calls of traits, whose results inference can find more often directly.
 *
 * Chains of thousands of operators, calls or `else if` are real code, and nest as deep as they are long, through `left`,
 * `receiver`, `operand`, `callee` and `otherwise`. Whatever recurses over expressions has to loop along those.
 */
import type { Scope } from "../names/scope";
import type { ActiveAttribute } from "../project/cfg";
import type { Condition } from "../project/conditions";
import type { Span } from "../support/span";
import type * as ast from "../syntax";

export type Node = Expr | Pattern | Statement | Arm | Param | FieldInit | FieldPattern;

export type NodeOf<K extends Node["kind"]> = Narrow<Node, K>;
type Narrow<N, K> = N extends { readonly kind: infer Kinds } ? (K extends Kinds ? N : never) : never;

/** Its span is that of `syntax`. */
export interface NodeBase<S extends ast.Node = ast.Node> extends Span {
  /** What it was lowered from. Edits are made on this, since it still has all that was written. */
  readonly syntax: S;
  /** `syntax` with the parentheses and macro calls around it: the text that stands in its place in the parent. */
  readonly outer: ast.Node;
  /** The outermost of those calls that is not of a standard macro. */
  readonly expandedFrom: ast.MacroCall | undefined;
  /** Set on what the user did not write here, which has the span of the macro call or the sugar that it came from. */
  readonly generated: number | undefined;
  readonly parent: Node | undefined;
  readonly attributes: readonly ActiveAttribute[];
  /** Its own `cfg`: true, or a formula over unknown options. */
  readonly cfg: Condition;
  readonly surroundings: Surroundings;
}

/** What holds for a node because of itself and the nodes around it. Most nodes share their parent's. */
export interface Surroundings {
  readonly scope: Scope;
  /** All that must hold for the node to be compiled. */
  readonly assumption: Condition;
  /** `assumption` with no option filled in: the configurations that compile the node. */
  readonly presence: Condition;
  /** Outermost first. */
  readonly attributes: readonly ActiveAttribute[];
}

export type Expr =
  | LiteralExpr
  | PathExpr
  | UnaryExpr
  | BorrowExpr
  | BinaryExpr
  | AssignExpr
  | CastExpr
  | CallExpr
  | MethodCallExpr
  | FieldExpr
  | IndexExpr
  | PostfixExpr
  | ListExpr
  | RepeatExpr
  | StructExpr
  | RangeExpr
  | BlockExpr
  | IfExpr
  | LetExpr
  | MatchExpr
  | LoopExpr
  | ForExpr
  | ClosureExpr
  | JumpExpr
  | AssertExpr
  | PanicExpr
  | FormatArgsExpr
  | BuiltinExpr
  | OpaqueMacroExpr
  | BareExpr;

export interface LiteralExpr extends NodeBase {
  readonly kind: "LiteralExpr";
  readonly literal: ast.Literal;
}

export interface PathExpr extends NodeBase {
  readonly kind: "PathExpr";
  readonly path: ast.Path;
  /** The variable that it names; of those in several alternatives, the first. */
  readonly binding: IdentPattern | undefined;
  /** It may be any variable of its name: a `cfg`, an opaque macro or text that did not parse hides which. */
  readonly isUnknownVariable: boolean;
  /** The configurations in which it is a variable, or may be one. Those that this view switches off count too. */
  readonly whenVariable: Condition;
}

export interface UnaryExpr extends NodeBase {
  readonly kind: "UnaryExpr";
  readonly operator: "-" | "!" | "*";
  readonly operand: Expr;
}

export interface BorrowExpr extends NodeBase {
  readonly kind: "BorrowExpr";
  readonly mutable: boolean;
  readonly raw: boolean;
  readonly operand: Expr;
}

/** A let chain is `&&` over `LetExpr`s. */
export interface BinaryExpr extends NodeBase<ast.BinaryExpr> {
  readonly kind: "BinaryExpr";
  readonly operator: ast.BinaryOperator;
  readonly left: Expr;
  readonly right: Expr;
}

export interface AssignExpr extends NodeBase<ast.AssignExpr> {
  readonly kind: "AssignExpr";
  /** `+` for `+=`; absent for `=`. */
  readonly operator: ast.ArithmeticOperator | undefined;
  /** `left` again, where it takes the value apart in a way that could fail. It binds nothing. */
  readonly pattern: Pattern | undefined;
  readonly left: Expr;
  readonly right: Expr;
}

export interface CastExpr extends NodeBase {
  readonly kind: "CastExpr";
  readonly operand: Expr;
  readonly type: ast.TypeRef;
}

export interface CallExpr extends NodeBase<ast.CallExpr> {
  readonly kind: "CallExpr";
  readonly callee: Expr;
  readonly args: readonly Expr[];
}

export interface MethodCallExpr extends NodeBase<ast.MethodCallExpr> {
  readonly kind: "MethodCallExpr";
  readonly receiver: Expr;
  readonly method: ast.Name;
  readonly generics: ast.GenericArgs | undefined;
  readonly args: readonly Expr[];
}

export interface FieldExpr extends NodeBase {
  readonly kind: "FieldExpr";
  readonly receiver: Expr;
  /** A name, or a tuple's index in decimal. */
  readonly field: string;
}

export interface IndexExpr extends NodeBase {
  readonly kind: "IndexExpr";
  readonly receiver: Expr;
  readonly index: Expr;
}

/** `e?`, which may leave what `returnTargetOf` gives, and `e.await`. */
export interface PostfixExpr extends NodeBase {
  readonly kind: "TryExpr" | "AwaitExpr";
  readonly operand: Expr;
}

export interface ListExpr extends NodeBase {
  readonly kind: "TupleExpr" | "ArrayExpr";
  readonly elements: readonly Expr[];
}

export interface RepeatExpr extends NodeBase<ast.RepeatExpr> {
  readonly kind: "RepeatExpr";
  readonly element: Expr;
  readonly length: Expr;
}

export interface StructExpr extends NodeBase {
  readonly kind: "StructExpr";
  readonly path: ast.Path;
  readonly fields: readonly FieldInit[];
  readonly base: Expr | undefined;
}

export interface FieldInit extends NodeBase {
  readonly kind: "FieldInit";
  readonly name: string;
  readonly value: Expr;
}

export interface RangeExpr extends NodeBase {
  readonly kind: "RangeExpr";
  readonly low: Expr | undefined;
  readonly high: Expr | undefined;
  readonly inclusive: boolean;
}

export interface BlockExpr extends NodeBase<ast.BlockExpr> {
  readonly kind: "BlockExpr";
  readonly modifier: ast.BlockExpr["modifier"];
  /** A `break` may leave it. */
  readonly isLabelled: boolean;
  readonly statements: readonly Statement[];
  /** If this has a `cfg`, the last statement takes its place where that is false, unless it ends in a semicolon. */
  readonly tail: Expr | undefined;
  /** Some of its own text did not parse, so a statement may be missing. */
  readonly damaged: boolean;
}

export interface IfExpr extends NodeBase {
  readonly kind: "IfExpr";
  readonly condition: Expr;
  readonly consequence: Expr;
  readonly otherwise: Expr | undefined;
}

export interface LetExpr extends NodeBase<ast.LetExpr> {
  readonly kind: "LetExpr";
  readonly pattern: Pattern;
  readonly scrutinee: Expr;
}

export interface MatchExpr extends NodeBase<ast.MatchExpr> {
  readonly kind: "MatchExpr";
  readonly scrutinee: Expr;
  readonly arms: readonly Arm[];
  /** Text in its head or among its arms did not parse, or a brace is missing: the arms may not be the ones meant. */
  readonly damaged: boolean;
}

export interface Arm extends NodeBase<ast.Arm> {
  readonly kind: "Arm";
  readonly pattern: Pattern;
  readonly guard: Expr | undefined;
  readonly body: Expr | undefined;
}

export interface LoopExpr extends NodeBase<ast.LoopExpr | ast.WhileExpr> {
  readonly kind: "LoopExpr";
  readonly body: Expr;
}

export interface ForExpr extends NodeBase<ast.ForExpr> {
  readonly kind: "ForExpr";
  readonly pattern: Pattern;
  readonly iterable: Expr;
  readonly body: Expr;
}

export interface ClosureExpr extends NodeBase {
  readonly kind: "ClosureExpr";
  readonly isAsync: boolean;
  readonly params: readonly Param[];
  readonly result: ast.TypeRef | undefined;
  readonly body: Expr;
}

export interface Param extends NodeBase<ast.Param> {
  readonly kind: "Param";
  readonly pattern: Pattern;
  readonly type: ast.TypeRef | undefined;
}

export type JumpTarget = LoopExpr | ForExpr | BlockExpr | ClosureExpr;

export interface JumpExpr extends NodeBase {
  readonly kind: "ReturnExpr" | "BreakExpr" | "ContinueExpr" | "YieldExpr";
  /**
   * The loop or block of a `break` or `continue`; the closure or `async` block of a `return`. Absent where it returns from
   * the body, and where there is nothing to leave.
   */
  readonly target: JumpTarget | undefined;
  readonly value: Expr | undefined;
}

/** `assert!` and its kin. The message is evaluated only on the way to the panic. */
export interface AssertExpr extends NodeBase {
  readonly kind: "AssertExpr";
  readonly condition: Expr;
  readonly message: Expr | undefined;
  /** Without `debug_assertions` nothing of it runs. */
  readonly isDebugOnly: boolean;
}

/** `panic!`, `unreachable!`, `todo!` and `unimplemented!`. */
export interface PanicExpr extends NodeBase {
  readonly kind: "PanicExpr";
  readonly message: Expr | undefined;
}

/** A format string with its arguments, each of which it borrows. The variables that the string names are among them. */
export interface FormatArgsExpr extends NodeBase {
  readonly kind: "FormatArgsExpr";
  /** Absent unless it is a literal. */
  readonly template: string | undefined;
  readonly args: readonly Expr[];
  /** The names in the template that no argument is given for, whether they are variables or items. */
  readonly captures: readonly { readonly path: ast.Path; readonly whenVariable: Condition }[];
  /** Some argument may serve as a width or a precision, and so be a `usize`. */
  readonly mayTakeCounts: boolean;
}

/** Any other standard macro. Of these only `ready` can jump: it may return. */
export interface BuiltinExpr extends NodeBase {
  readonly kind: "BuiltinExpr";
  readonly builtin: Builtin;
  readonly args: readonly Expr[];
}

export type Builtin =
  /** Their last argument is a `FormatArgsExpr`. `write` and `writeln` borrow their first mutably. */
  | "print"
  | "format"
  | "write"
  | "writeln"
  /** Its argument is an `ArrayExpr` or a `RepeatExpr`. */
  | "vec"
  | "dbg"
  | "pin"
  | "ready"
  /** Its argument is an `IfExpr` around a `print`, whose condition is `enabled`: a `bool` known only at run time. */
  | "log"
  | "enabled"
  /** A constant of this type that we do not work out, such as `env!(..)`, `line!()` or `cfg!(..)`. */
  | "str"
  | "u32"
  | "bool";

/** A call that could not be expanded. It may do anything to the variables that it names, and jump anywhere. */
export interface OpaqueMacroExpr extends NodeBase {
  readonly kind: "OpaqueMacroExpr";
  readonly call: ast.MacroCall;
  readonly variables: readonly IdentPattern[];
}

/** `_`, and text that did not parse or is nested past the limit. */
export interface BareExpr extends NodeBase {
  readonly kind: "UnderscoreExpr" | "ErrorExpr";
}

export type Statement = LetStatement | ExprStatement;

export interface LetStatement extends NodeBase<ast.LetStatement> {
  readonly kind: "LetStatement";
  readonly pattern: Pattern;
  readonly type: ast.TypeRef | undefined;
  readonly initializer: Expr | undefined;
  readonly otherwise: Expr | undefined;
}

/** Its attributes and its `cfg` stand on the expression. */
export interface ExprStatement extends NodeBase {
  readonly kind: "ExprStatement";
  readonly expr: Expr;
  readonly semicolon: boolean;
}

export type Pattern =
  | IdentPattern
  | LiteralPattern
  | RangePattern
  | PathPattern
  | TupleStructPattern
  | StructPattern
  | TuplePattern
  | SlicePattern
  | OrPattern
  | ReferencePattern
  | DerefPattern
  | ConstBlockPattern
  | OpaqueMacroPattern
  | BarePattern;

/** A lone name: a binding, unless name resolution finds a constant or a unit variant. */
export interface IdentPattern extends NodeBase<ast.IdentPattern> {
  readonly kind: "IdentPattern";
  readonly name: ast.Name;
  readonly byRef: "ref" | "ref mut" | undefined;
  readonly mutable: boolean;
  /** What follows `@`. */
  readonly subpattern: Pattern | undefined;
}

export interface LiteralPattern extends NodeBase {
  readonly kind: "LiteralPattern";
  readonly literal: ast.Literal;
  readonly negative: boolean;
}

export interface RangePattern extends NodeBase<ast.RangePattern> {
  readonly kind: "RangePattern";
  readonly low: LiteralPattern | PathPattern | undefined;
  readonly high: LiteralPattern | PathPattern | undefined;
  readonly inclusive: boolean;
}

/** A path of several segments, `Self`, or any path that bounds a range. */
export interface PathPattern extends NodeBase {
  readonly kind: "PathPattern";
  readonly path: ast.Path;
}

export interface TupleStructPattern extends NodeBase {
  readonly kind: "TupleStructPattern";
  readonly path: ast.Path;
  readonly elements: readonly Pattern[];
}

export interface StructPattern extends NodeBase<ast.StructPattern> {
  readonly kind: "StructPattern";
  readonly path: ast.Path;
  readonly fields: readonly FieldPattern[];
  readonly hasRest: boolean;
}

export interface FieldPattern extends NodeBase<ast.FieldPattern> {
  readonly kind: "FieldPattern";
  readonly name: string;
  readonly pattern: Pattern;
}

export interface TuplePattern extends NodeBase {
  readonly kind: "TuplePattern";
  readonly elements: readonly Pattern[];
}

export interface SlicePattern extends NodeBase {
  readonly kind: "SlicePattern";
  readonly elements: readonly Pattern[];
}

/** `a | (b | c)` has two alternatives. */
export interface OrPattern extends NodeBase<ast.OrPattern> {
  readonly kind: "OrPattern";
  readonly alternatives: readonly Pattern[];
}

export interface ReferencePattern extends NodeBase {
  readonly kind: "ReferencePattern";
  readonly mutable: boolean;
  readonly inner: Pattern;
}

/** `box p` and `deref!(p)`. */
export interface DerefPattern extends NodeBase {
  readonly kind: "BoxPattern" | "DerefPattern";
  readonly inner: Pattern;
}

export interface ConstBlockPattern extends NodeBase {
  readonly kind: "ConstBlockPattern";
  readonly block: Expr;
}

export interface OpaqueMacroPattern extends NodeBase {
  readonly kind: "OpaqueMacroPattern";
  readonly call: ast.MacroCall;
}

/** `_`, `..`, `!`, and text that did not parse. */
export interface BarePattern extends NodeBase {
  readonly kind: "WildcardPattern" | "RestPattern" | "NeverPattern" | "ErrorPattern";
}
