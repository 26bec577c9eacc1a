/** A *decoder* is a function that takes one code, and gives the variant that it stands for. */
import type { Arm, Expr, LiteralExpr, LiteralPattern, Node, PathExpr, Pattern } from "../body/nodes";
import { isNamedPattern } from "../body/resolutions";
import { ancestorsOf, forEachChild, returnTargetOf } from "../body/walk";
import type { Body } from "../infer/body";
import type { AdtDef, FunctionDef, VariantDef } from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import { wordSet } from "../support/word-set";
import type { TypeRef } from "../syntax";
import { paramType } from "../types/signatures";
import { PRIMITIVES, peelReferences, type Ty } from "../types/ty";
import { roleOf } from "../values/calls";
import { constantValue, partsOf, type Value, withoutReferences } from "../values/constants";
import { isReturned } from "./branches";
import { argumentFor, type Code, codeTypeOf } from "./codes";
import { Runner } from "./runner";
import { constructedVariant, payloadType, payloadValue } from "./wrappers";

/** A place where a decoder names a variant. */
export interface Entry {
  /** The variant's path, or that of a constant or a table that holds it. */
  readonly path: PathExpr;
  /** What selects it: a pattern, a condition, a row or a table. Absent for a fallback, which takes whatever is left. */
  readonly test: Node | undefined;
}

/** The literals in an entry's test. */
export function literalsOf({ test }: Entry): (LiteralExpr | LiteralPattern)[] {
  const nodes = test ? [test] : [];
  for (const node of nodes) forEachChild(node, (child) => void nodes.push(child));
  return nodes.filter((node) => node.kind === "LiteralExpr" || node.kind === "LiteralPattern");
}

export type Decoded =
  | { readonly kind: "variant"; readonly variant: VariantDef; readonly entry: Entry | undefined }
  | { readonly kind: "None" | "Err" | "panics" | "unknown" };

export class Decoder {
  private readonly runner: Runner;
  private readonly results = new Map<Code, Decoded>();
  private readonly executed = new Set<Expr>();

  constructor(
    readonly body: Body,
    readonly def: FunctionDef,
    readonly adt: AdtDef,
    private readonly input: { readonly position: number; readonly type: Ty },
    readonly entries: ReadonlyMap<VariantDef, readonly Entry[]>,
  ) {
    this.runner = new Runner(body, (expr) => {
      if (expr.kind === "PathExpr" || expr.kind === "CallExpr") this.executed.add(expr);
    });
  }

  get takesNumbers(): boolean {
    return codeTypeOf(this.input.type) === "int";
  }

  decode(code: Code): Decoded {
    const result = this.results.get(code) ?? this.run(code);
    this.results.set(code, result);
    return result;
  }

  private run(code: Code): Decoded {
    const argument = argumentFor(code, this.input.type, this.def);
    if (!argument) return { kind: "unknown" };
    this.executed.clear();
    const result = this.runner.run(
      this.body.params.map((_, at) => (at === this.input.position ? argument : undefined)),
    );
    if (result === "panics") return { kind: result };
    if (result === "unknown") {
      const call = this.body
        .nodesOf("CallExpr")
        .find((each) => this.executed.has(each) && isFallbackResult(this.body, each, this.adt));
      const variant = call && constructedVariant(this.body, call);
      return variant ? { kind: "variant", variant, entry: undefined } : { kind: result };
    }
    const payload = payloadValue(result);
    if (!payload) return { kind: result.kind === "variant" && result.variant.name === "Err" ? "Err" : "None" };
    if (payload.kind !== "variant" || payload.variant.adt !== this.adt) return { kind: "unknown" };
    const { variant } = payload;
    return { kind: "variant", variant, entry: this.entries.get(variant)?.find(({ path }) => this.executed.has(path)) };
  }
}

/**
 * Whether a call such as `Other(text.into())` builds the function's result, whatever its arguments come to. Nothing but
 * `Ok`, `Some`, a block, an arm or a `return` may stand between.
 */
function isFallbackResult(body: Body, call: Expr, adt: AdtDef): boolean {
  if (constructedVariant(body, call)?.adt !== adt) return false;
  const mayLeave = (node: Node): boolean => ancestorsOf(node).includes(call);
  return !returnTargetOf(call) && isReturned(body, call) && !body.nodesOf("TryExpr").some(mayLeave);
}

/** Undefined unless the body is a decoder that names two variants, or with `isMarked`, one. */
export function decoderIn(body: Body, isMarked: boolean): Decoder | undefined {
  const { owner } = body;
  if (owner.kind !== "function" || !mayBeDecoder(owner) || body.isDamaged) return undefined;
  const { params } = owner.item;
  if (params.length !== body.params.length) return undefined;
  if (!isMarked && !choosesAmongPaths(body)) return undefined;

  const inputs = params.flatMap((param, position) => {
    const type = param.type && mayBeCode(param.type) ? paramType(owner, param) : undefined;
    return type && (codeTypeOf(type) || peelReferences(type).kind === "param") ? { position, type } : [];
  });
  const [input, rival] = inputs;
  const output = input && !rival ? payloadType(body.resultType()) : undefined;
  const type = output?.kind === "projection" ? payloadType(body.typeOf(body.root)) : output;
  if (!input || type?.kind !== "adt" || type.def.form !== "enum" || type.def.crate.isStandardLibrary) return undefined;
  const entries = hasKnownShape(type.def) ? entriesIn(body, type.def) : undefined;
  return entries && entries.size >= (isMarked ? 1 : 2) ? new Decoder(body, owner, type.def, input, entries) : undefined;
}

/** By the spelling of its signature. Beside the code it may take one thing more, such as `self`. */
export function mayBeDecoder({ item: { name, isAsync, params, result } }: FunctionDef): boolean {
  if (!result || isPrimitive(result) || isAsync || name.generated !== undefined || params.length > 2) return false;
  return params.some(({ type }) => type && mayBeCode(type));
}

/** By its spelling. Any lone name may be an alias. */
function mayBeCode(type: TypeRef): boolean {
  if (type.kind === "ReferenceType") return !type.mutable && mayBeCode(type.target);
  if (type.kind === "SliceType" || type.kind === "ArrayType") return isPrimitive(type.element);
  const last = type.kind === "PathType" ? type.path.segments.at(-1) : undefined;
  return last ? last.name !== "Self" && (!last.args?.types.length || last.name === "Cow") : type.kind === "ImplType";
}

function isPrimitive(type: TypeRef): boolean {
  if (type.kind === "ReferenceType") return isPrimitive(type.target);
  return type.kind !== "PathType" || PRIMITIVES.has(type.path.segments[0]?.name ?? "");
}

/** Whether paths are the results of two branches, or a table is searched. That takes no name resolution. */
function choosesAmongPaths(body: Body): boolean {
  let results = 0;
  for (const path of body.nodesOf("PathExpr")) {
    if (path.binding) continue;
    if (isSearched(path) || (isResultOfBranch(path) && ++results > 1)) return true;
  }
  return false;
}

const SEARCHES = wordSet("get into_iter iter");

function isSearched(path: Expr): boolean {
  const table = path.parent?.kind === "BorrowExpr" ? path.parent : path;
  const { parent } = table;
  if (parent?.kind === "ForExpr" || parent?.kind === "IndexExpr") return true;
  return parent?.kind === "MethodCallExpr" && parent.receiver === table && SEARCHES.has(parent.method.text);
}

function isResultOfBranch(path: PathExpr): boolean {
  if (path.path.segments[0]?.name === "None") return false;
  let result: Node = path;
  while (result.parent?.kind === "CallExpr" && result.parent.args.length === 1 && result.parent.args[0] === result)
    result = result.parent;
  return ["Arm", "BlockExpr", "ReturnExpr", "TupleExpr", "ArrayExpr", "AssignExpr"].includes(result.parent?.kind ?? "");
}

function entriesIn(body: Body, adt: AdtDef): Map<VariantDef, Entry[]> {
  const entries = new Map<VariantDef, Entry[]>();
  for (const path of body.nodesOf("PathExpr")) {
    if (path.binding || !mayBeResult(body, path)) continue;
    const named = body.resolutionOf(path);
    const value = named.kind === "const" || named.kind === "static" ? constantValue(named.def, named.self) : undefined;
    const variants = named.kind === "variant" ? [named.def] : value ? variantsIn(value) : [];
    const isTable = value !== undefined && withoutReferences(value).kind === "array";
    const entry = { path, test: isTable ? path : testOf(body, path) };
    for (const variant of variants) {
      if (variant.adt !== adt || variant.fields.length > 0) continue;
      if (!entries.get(variant)?.push(entry)) entries.set(variant, [entry]);
    }
  }
  return entries;
}

/** The variant is no result in `n if n == Kind::A as u8`, nor in `Err(Unsupported(Kind::A))`. */
function mayBeResult(body: Body, path: PathExpr): boolean {
  const { parent } = path;
  switch (parent?.kind) {
    case "BinaryExpr":
    case "CastExpr":
    case "FormatArgsExpr":
      return false;
    case "CallExpr":
    case "FieldInit":
      if (parent.kind === "CallExpr" && parent.callee === path) return false;
      return parent.kind === "CallExpr" && roleOf(constructedVariant(body, parent)) === "wraps"
        ? true
        : ancestorsOf(path).some(({ kind }) => kind === "ArrayExpr");
    case "MethodCallExpr":
      return parent.receiver !== path || isSearched(path) || /^(?:clone|into)$/.test(parent.method.text);
    default:
      return true;
  }
}

function variantsIn(whole: Value): VariantDef[] {
  const value = withoutReferences(whole);
  if (value.kind === "variant" && value.fields.length === 0) return [value.variant];
  return partsOf(value)?.flatMap(variantsIn) ?? [];
}

function testOf(body: Body, path: PathExpr): Node | undefined {
  for (let inner: Node = path, outer = path.parent; outer; inner = outer, outer = outer.parent) {
    if (outer.kind === "ArrayExpr") return inner;
    if (outer.kind === "IfExpr") return inner === outer.consequence ? outer.condition : undefined;
    if (outer.kind === "Arm") return testOfArm(body, outer);
  }
  return undefined;
}

function testOfArm(body: Body, { pattern, guard }: Arm): Node | undefined {
  return takesTheRest(body, pattern) ? guard : pattern;
}

function takesTheRest(body: Body, pattern: Pattern): boolean {
  if (pattern.kind === "OrPattern") return pattern.alternatives.some((each) => takesTheRest(body, each));
  if (!isNamedPattern(pattern)) return pattern.kind === "WildcardPattern";
  const named = body.resolutionOf(pattern);
  if (named.kind === "variant") return roleOf(named.def) === "fails";
  return pattern.kind === "IdentPattern" && named.kind === "binding" && !pattern.subpattern;
}
