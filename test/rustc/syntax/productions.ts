/**
 * Stable Rust's syntax, as the Reference describes it, for making random programs. Words are set apart by spaces.
 * `$X` stands for one of X's alternatives, `$X?` for one or none, `$X*` for a few, and `$X,` for a few with commas.
 * The first alternative ends the recursion. Precedence and context are left out: rustc throws away what breaks them.
 */
const alternatives = (text: string) => text.trim().split(/\s*(?:\n|¦)\s*/);

const TOKENS = {
  Name: "a ¦ b ¦ T ¦ r#fn ¦ é ¦ _x ¦ r ¦ br ¦ c ¦ $WeakKeyword",
  WeakKeyword: `union ¦ default ¦ auto ¦ raw ¦ safe ¦ macro_rules ¦ gen ¦ try ¦ async ¦ await ¦ dyn ¦ yeet ¦ builtin ¦ pin
    injective_match ¦ match_onto`,
  Lifetime: "'a ¦ 'static ¦ '_ ¦ 'r#fn ¦ 'é",
  Number: `1 ¦ 0_u8 ¦ 0x_fF ¦ 0o7_i128 ¦ 0b1usize ¦ 0x1e3 ¦ 0x1f32 ¦ 1. ¦ 1.5 ¦ 1_.0_ ¦ 1e3 ¦ 1E-_3 ¦ 1.0e+3_f64 ¦ 1f32 ¦ 007`,
  Literal: String.raw`$Number ¦ true ¦ 'x' ¦ '\'' ¦ '"' ¦ '\u{1_F600}' ¦ '\x7f' ¦ '😀' ¦ b'\xff' ¦ b'}' ¦ "" ¦ "\"/*" ¦ "\\"
    b"\0" ¦ c"x" ¦ r"\" ¦ r#"""# ¦ br##""#"## ¦ cr"x"`,
  Token: `$Name ¦ $Literal ¦ $Lifetime ¦ $Group ¦ fn ¦ $ ¦ # ¦ ~ ¦ => ¦ <- ¦ ... ¦ / ¦ * ¦ 1x ¦ "a"b`,
  Group: "( $Token* ) ¦ [ $Token* ] ¦ { $Token* }",
  Meta: "a ¦ $SimplePath $Group ¦ $SimplePath = $Expr ¦ unsafe ( a )",
  Attribute: "# [ $Meta ] ¦ /**d*/",
  Inner: "# ! [ $Meta ] ¦ /*!d*/",
  Attributes: " ¦  ¦  ¦  ¦  ¦ $Attribute ¦ $Attribute $Attribute",
  Inners: " ¦  ¦  ¦  ¦ $Inner",
};

const PATHS = {
  Root: "self ¦ super ¦ crate ¦ Self ¦ self :: super ¦ super :: super",
  SimplePath: "$Name ¦ $Name ¦ :: $Name ¦ $SimplePath :: $Name ¦ $Root :: $Name",
  Qualifier: "< $Type > ¦ < $Type as $TypePath >",
  Segment: "$Name ¦ $Name ¦ $Name :: $Arguments",
  Path: "$Name ¦ $Segment ¦ :: $Segment ¦ $Path :: $Segment ¦ $Root :: $Segment ¦ $Qualifier :: $Segment ¦ Self ¦ self",
  TypeSegment:
    "$Name ¦ $Name $Arguments ¦ $Name :: $Arguments ¦ $Name ( $Type, ) $Result? ¦ $Name :: ( $Type, ) $Result?",
  TypePath: "$Name ¦ $TypeSegment ¦ :: $TypeSegment ¦ $TypePath :: $TypeSegment ¦ $Root :: $TypeSegment ¦ Self",
  Arguments: "< $Argument, >",
  Argument: `$Type ¦ $Type ¦ $Lifetime ¦ $Literal ¦ - $Number ¦ $Block ¦ $Name $Arguments? = $Type
    $Name $Arguments? : $Bounds?`,
  MacroCall: "$SimplePath ! $Group",
};

const TYPES = {
  Type: `$Name ¦ $TypePath ¦ $Qualifier :: $TypeSegment ¦ ( $Type, ) ¦ ! ¦ _ ¦ * const $Type ¦ * mut $Type
    & $Lifetime? $Mut? $Type ¦ [ $Type ] ¦ [ $Type ; $Expr ] ¦ impl $Bounds ¦ dyn $Bounds ¦ $Bounds ¦ $MacroCall
    $Binder? $Unsafe? $Abi? fn ( $PointerParameter, ) $Result?`,
  PointerParameter: "$Attributes $Type ¦ $Attributes $Name : $Type ¦ _ : $Type ¦ $Attributes ... ¦ $Name : ...",
  Result: "-> $Type",
  Binder: "for $Generics",
  Bounds: "$Bound ¦ $Bound ¦ $Bound + ¦ $Bound + $Bounds",
  Bound: "$TypePath ¦ $TraitBound ¦ ( $TraitBound ) ¦ $Lifetime ¦ use < $Captured, >",
  TraitBound: "$TypePath ¦ ? $TypePath ¦ $Binder $TypePath",
  Captured: "$Name ¦ $Lifetime ¦ Self",
  Generics: "< $Generic, >",
  Generic: `$Attributes $Lifetime ¦ $Lifetime : $Lifetimes? ¦ $Attributes $Name $Bounded? $Default?
    $Attributes const $Name : $Type ¦ const $Name : $Type = $ConstArgument`,
  ConstArgument: "$Literal ¦ $Name ¦ - $Number ¦ $Block",
  Lifetimes: "$Lifetime ¦ $Lifetime + $Lifetimes?",
  Bounded: ": $Bounds?",
  Default: "= $Type",
  Where: "where $Predicate,",
  Predicate: "$Type : $Bounds? ¦ $Binder $Type : $Bounds? ¦ $Lifetime : $Lifetimes?",
  Mut: "mut",
  Unsafe: "unsafe",
  Abi: 'extern ¦ extern "C" ¦ extern r#"C"#',
};

const PATTERNS = {
  Pattern: "$Single ¦ $Single ¦ $Single ¦ | $Single ¦ $Pattern | $Single",
  Single: `$Name ¦ _ ¦ .. ¦ $Limit ¦ $Binding ¦ $Binding @ $Single ¦ & $Mut? $Single ¦ && $Mut? $Single ¦ ( $Pattern, )
    [ $Pattern, ] ¦ $Path ( $Pattern, ) ¦ $Path { $FieldPattern, } ¦ $MacroCall ¦ $Limit .. $Limit? ¦ .. $Limit
    $Limit? ..= $Limit ¦ $Limit ... $Limit`,
  Binding: "$Name ¦ mut $Name ¦ ref $Mut? $Name",
  Limit: "$Literal ¦ - $Literal ¦ $Path",
  FieldPattern: "$Attributes $Binding ¦ $Attributes $Name : $Pattern ¦ 0 : $Pattern ¦ $Attributes ..",
};

const EXPRESSIONS = {
  Expr: `$Name ¦ $Literal ¦ $Path ¦ $Operation ¦ $Operation ¦ $Postfix ¦ $Postfix ¦ $Grouping ¦ $Jump ¦ $WithBlock ¦ $WithBlock
    $Closure ¦ $MacroCall ¦ $Attributes $Expr ¦ async $Move? $Block ¦ _`,
  Operation: `$Prefix $Expr ¦ $Expr $Operator $Expr ¦ $Expr $Operator $Expr ¦ $Expr as $Type ¦ $Expr? .. $Expr?
    $Expr? ..= $Expr`,
  Prefix: "- ¦ ! ¦ * ¦ & ¦ && ¦ & mut ¦ && mut ¦ & raw const ¦ && raw mut",
  Operator:
    "+ ¦ - ¦ * ¦ / ¦ % ¦ & ¦ | ¦ ^ ¦ << ¦ >> ¦ == ¦ != ¦ < ¦ > ¦ <= ¦ >= ¦ && ¦ || ¦ = ¦ += ¦ <<= ¦ >>= ¦ |= ¦ &=",
  Postfix: `$Expr ? ¦ $Expr . $Name ¦ $Expr . 0 ¦ $Expr . 0 . 1 ¦ $Expr . await ¦ $Expr . $Segment ( $Expr, )
    $Expr ( $Expr, ) ¦ $Expr [ $Expr ]`,
  Grouping: "( $Expr, ) ¦ [ $Expr, ] ¦ [ $Expr ; $Expr ] ¦ $Path { $Field, } ¦ $Path { $Field , .. $Expr? }",
  Field: "$Attributes $Name ¦ $Attributes $Name : $Expr ¦ 0 : $Expr",
  Jump: "return $Expr? ¦ break $Lifetime? $Expr? ¦ continue $Lifetime?",
  Closure: "$Async? $Move? | $ClosureParameter, | $Expr ¦ $Move? || $Expr ¦ $Async? || -> $Type $Block",
  ClosureParameter: "$Attributes $Single ¦ $Single : $Type",
  Async: "async",
  Move: "move",
  WithBlock: `$Block ¦ unsafe $Block ¦ const $Block ¦ $If ¦ $Label $Block ¦ $Label? loop $Block
    $Label? while $Condition $Block ¦ $Label? for $Pattern in $Expr $Block ¦ match $Expr { $Inners $Arm* $LastArm? }`,
  Label: "'a : ¦ 'r#fn :",
  If: "if $Condition $Block ¦ if $Condition $Block else $Block ¦ if $Condition $Block else $If",
  Condition: "$Expr ¦ $Expr ¦ let $Pattern = $Expr ¦ $Condition && $Condition",
  Arm: "$LastArm , ¦ $Attributes $Pattern $Guard? => $Attributes $WithBlock",
  LastArm: "$Attributes $Pattern $Guard? => $Expr",
  Guard: "if $Condition",
  Block: "{ } ¦ { $Expr } ¦ { $Inners $Statement* $Expr? }",
  Statement: `; ¦ $Expr ; ¦ $Attributes $WithBlock ¦ $Attributes $MacroCall ¦ $Item ¦ $Attributes let $Single $Typed? ;
    $Attributes let $Single $Typed? = $Expr ; ¦ let $Single = $Expr else $Block ;`,
  Typed: ": $Type",
};

const ITEMS = {
  Item: `$Attributes $Visibility? $Declaration ¦ $Attributes $Visibility? $Declaration ¦ $Attributes $Visibility? $Declaration
    $Attributes $MacroCall ; ¦ $SimplePath ! { $Token* } ¦ macro_rules ! $Name $Group ; ¦ macro_rules ! $Name { $Token* }`,
  Visibility: "pub ¦ pub ( crate ) ¦ pub ( self ) ¦ pub ( super ) ¦ pub ( in $SimplePath ) ¦ pub ( in $Root )",
  Declaration: `use $UseTree ; ¦ $Function ¦ $Function ¦ $Alias ¦ $Constant ¦ $Static
    $Unsafe? mod $Name ; ¦ $Unsafe? mod $Name { $Inners $Item* } ¦ extern crate $Name $Rename? ; ¦ extern crate self $Rename ;
    struct $Name $Generics? $Where? $Fields ¦ struct $Name $Generics? $TupleFields? $Where? ;
    enum $Name $Generics? $Where? { $Variant, } ¦ union $Name $Generics? $Where? $Fields
    $Unsafe? trait $Name $Generics? $Bounded? $Where? $Members ¦ impl $Generics? $Type $Where? $Members
    $Unsafe? impl $Generics? $TypePath for $Type $Where? $Members ¦ impl ! $TypePath for $Type { } ¦ $Unsafe? $Abi $Members`,
  UseTree: "$SimplePath $Rename? ¦ $Root $Rename? ¦ $UsePrefix? * ¦ $UsePrefix? { $UseTree, } ¦ $SimplePath :: self",
  UsePrefix: "$SimplePath :: ¦ :: ¦ $Root ::",
  Rename: "as $Name ¦ as _",
  Function: "$Const? $Async? $Safety? $Abi? fn $Name $Generics? ( $Parameter, ) $Result? $Where? $FunctionBody",
  FunctionBody: "$Block ¦ ;",
  Const: "const",
  Safety: "unsafe ¦ safe",
  Parameter: `$Attributes $Single : $Type ¦ $Single : $Type ¦ $Attributes $Type ¦ ... ¦ $Single : ... ¦ $Mut? self $Typed?
    $Attributes & $Lifetime? $Mut? self`,
  Alias: "type $Name $Generics? $Bounded? $Where? ; ¦ type $Name $Generics? $Bounded? $Where? = $Type $Where? ;",
  Constant: "const $Name : $Type $Value? ; ¦ const _ : $Type $Value? ;",
  Static: "$Safety? static $Mut? $Name : $Type $Value? ;",
  Value: "= $Expr",
  Fields: "{ $NamedField, }",
  NamedField: "$Attributes $Visibility? $Name : $Type",
  TupleFields: "( $TupleField, )",
  TupleField: "$Attributes $Visibility? $Type",
  Variant: "$Attributes $Visibility? $Name $Value? ¦ $Name $Fields $Value? ¦ $Name $TupleFields $Value?",
  Members: "{ $Inners $Member* }",
  Member: "$Attributes $Visibility? $Associated ¦ $Attributes $Visibility? $Associated ¦ $MacroCall ; ¦ a ! { }",
  Associated: "$Constant ¦ $Function ¦ $Alias ¦ $Static",
};

/** Most of the hard cases lie deep in an item, so most programs start there. */
const PROGRAMS = {
  Program: `$Item ¦ $Item ¦ fn f ( ) { $Statement $Statement } ¦ fn f ( ) { $WithBlock $Expr } ¦ const C : T = $Expr ;
    const C : T = $WithBlock ; ¦ type T = $Type ; ¦ fn f ( ) { match a { $Arm $LastArm } }`,
};

export const PRODUCTIONS: Record<string, string[]> = Object.fromEntries(
  Object.entries({ ...TOKENS, ...PATHS, ...TYPES, ...PATTERNS, ...EXPRESSIONS, ...ITEMS, ...PROGRAMS }).map(
    ([name, text]) => [name, alternatives(text)],
  ),
);
