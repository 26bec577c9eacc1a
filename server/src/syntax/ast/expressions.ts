import type { Span } from "../../support/span";
import type { Literal, MacroCall, Name, Path, Syntax } from "./common";
import type { Item } from "./items";
import type { Pattern } from "./patterns";
import type { GenericArgs, TypeRef } from "./types";

/**
 * Chains of thousands of operators, calls or `else if` are real code, and nest as deep as they are long, through
 * `left`, `receiver`, `operand` and `otherwise`. Whatever recurses over expressions has to loop along those.
 */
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
  | OperandExpr
  | ListExpr
  | RepeatExpr
  | StructExpr
  | RangeExpr
  | BlockExpr
  | IfExpr
  | LetExpr
  | MatchExpr
  | LoopExpr
  | WhileExpr
  | ForExpr
  | ClosureExpr
  | JumpExpr
  | MacroExpr
  | BareExpr;

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type BinaryOperator = ArithmeticOperator | "==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||";

export interface LiteralExpr extends Syntax {
  readonly kind: "LiteralExpr";
  readonly literal: Literal;
}

export interface PathExpr extends Syntax {
  readonly kind: "PathExpr";
  readonly path: Path;
}

export interface UnaryExpr extends Syntax {
  readonly kind: "UnaryExpr";
  readonly operator: "-" | "!" | "*";
  readonly operand: Expr;
}

export interface BorrowExpr extends Syntax {
  readonly kind: "BorrowExpr";
  readonly mutable: boolean;
  readonly raw: boolean;
  readonly operand: Expr;
}

/** A let chain is `&&` over `LetExpr`s. */
export interface BinaryExpr extends Syntax {
  readonly kind: "BinaryExpr";
  readonly operator: BinaryOperator;
  readonly operatorStart: number;
  readonly left: Expr;
  readonly right: Expr;
}

export interface AssignExpr extends Syntax {
  readonly kind: "AssignExpr";
  /** `+` for `+=`; absent for `=`. */
  readonly operator?: ArithmeticOperator;
  /** `left` again, where it takes the value apart in a way that could fail. It is not one of the children. */
  readonly pattern?: Pattern;
  readonly operatorStart: number;
  readonly left: Expr;
  readonly right: Expr;
}

export interface CastExpr extends Syntax {
  readonly kind: "CastExpr";
  readonly operand: Expr;
  readonly type: TypeRef;
}

export interface CallExpr extends Syntax {
  readonly kind: "CallExpr";
  readonly callee: Expr;
  readonly args: readonly Expr[];
}

export interface MethodCallExpr extends Syntax {
  readonly kind: "MethodCallExpr";
  readonly receiver: Expr;
  readonly method: Name;
  readonly generics?: GenericArgs;
  readonly args: readonly Expr[];
}

export interface FieldExpr extends Syntax {
  readonly kind: "FieldExpr";
  readonly receiver: Expr;
  /** A name, or a tuple's index in decimal. */
  readonly field: string;
}

export interface IndexExpr extends Syntax {
  readonly kind: "IndexExpr";
  readonly receiver: Expr;
  readonly index: Expr;
}

/** `(e)`, `e?` and `e.await`. */
export interface OperandExpr extends Syntax {
  readonly kind: "ParenExpr" | "TryExpr" | "AwaitExpr";
  readonly operand: Expr;
}

export interface ListExpr extends Syntax {
  readonly kind: "TupleExpr" | "ArrayExpr";
  readonly elements: readonly Expr[];
}

export interface RepeatExpr extends Syntax {
  readonly kind: "RepeatExpr";
  readonly element: Expr;
  readonly length: Expr;
}

export interface StructExpr extends Syntax {
  readonly kind: "StructExpr";
  readonly path: Path;
  readonly fields: readonly FieldInit[];
  readonly base?: Expr;
}

/** The shorthand `x` has a `PathExpr` as its value. */
export interface FieldInit extends Syntax {
  readonly kind: "FieldInit";
  readonly name: string;
  readonly value: Expr;
}

export interface RangeExpr extends Syntax {
  readonly kind: "RangeExpr";
  readonly low?: Expr;
  readonly high?: Expr;
  readonly inclusive: boolean;
}

export interface BlockExpr extends Syntax {
  readonly kind: "BlockExpr";
  readonly modifier?: "unsafe" | "async" | "const" | "try" | "gen";
  readonly label?: string;
  readonly statements: readonly Statement[];
  /** A last expression without a semicolon, be it a block, a `match` or a macro call. */
  readonly tail?: Expr;
  /** Some of its own text did not parse, so a statement may be missing. */
  readonly damaged: boolean;
}

export interface IfExpr extends Syntax {
  readonly kind: "IfExpr";
  readonly condition: Expr;
  readonly consequence: BlockExpr;
  readonly otherwise?: BlockExpr | IfExpr;
}

export interface LetExpr extends Syntax {
  readonly kind: "LetExpr";
  readonly pattern: Pattern;
  readonly scrutinee: Expr;
}

export interface MatchExpr extends Syntax {
  readonly kind: "MatchExpr";
  readonly keyword: "match" | "injective_match" | "surjective_match" | "match_onto" | "bijective_match";
  readonly scrutinee: Expr;
  /** From `{` to `}`. */
  readonly braces: Span;
  readonly arms: readonly Arm[];
  /** Text in its head or among its arms did not parse, or a brace is missing: the arms may not be the ones meant. */
  readonly damaged: boolean;
}

/** Ends with its body (or guard, or pattern), before any comma. */
export interface Arm extends Syntax {
  readonly kind: "Arm";
  readonly pattern: Pattern;
  readonly guard?: Expr;
  readonly body?: Expr;
  /** The offset of its trailing comma. */
  readonly comma?: number;
}

export interface LoopExpr extends Syntax {
  readonly kind: "LoopExpr";
  readonly label?: string;
  readonly body: BlockExpr;
}

export interface WhileExpr extends Syntax {
  readonly kind: "WhileExpr";
  readonly label?: string;
  readonly condition: Expr;
  readonly body: BlockExpr;
}

export interface ForExpr extends Syntax {
  readonly kind: "ForExpr";
  readonly label?: string;
  readonly pattern: Pattern;
  readonly iterable: Expr;
  readonly body: BlockExpr;
}

export interface ClosureExpr extends Syntax {
  readonly kind: "ClosureExpr";
  readonly isAsync: boolean;
  readonly params: readonly Param[];
  readonly result?: TypeRef;
  readonly body: Expr;
}

/** `&mut self` is the `IdentPattern` `self` with the type `&mut Self`. A parameter without a name has a wildcard. */
export interface Param extends Syntax {
  readonly kind: "Param";
  readonly pattern: Pattern;
  readonly type?: TypeRef;
}

/** `become` is read as `return`. */
export interface JumpExpr extends Syntax {
  readonly kind: "ReturnExpr" | "BreakExpr" | "ContinueExpr" | "YieldExpr";
  readonly label?: string;
  readonly value?: Expr;
}

export interface MacroExpr extends Syntax {
  readonly kind: "MacroExpr";
  readonly call: MacroCall;
}

/** `_`, and text that did not parse or is nested past the limit. */
export interface BareExpr extends Syntax {
  readonly kind: "UnderscoreExpr" | "ErrorExpr";
}

export type Statement = LetStatement | ExprStatement | ItemStatement;

export interface LetStatement extends Syntax {
  readonly kind: "LetStatement";
  readonly pattern: Pattern;
  readonly type?: TypeRef;
  readonly initializer?: Expr;
  readonly otherwise?: BlockExpr;
}

/** Its attributes stand on the expression. A macro call in a block is always one of these or the tail, never an item. */
export interface ExprStatement extends Syntax {
  readonly kind: "ExprStatement";
  readonly expr: Expr;
  readonly semicolon: boolean;
}

/** Its attributes stand on the item. */
export interface ItemStatement extends Syntax {
  readonly kind: "ItemStatement";
  readonly item: Item;
}
