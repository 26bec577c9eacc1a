/**
 * Reads the calls of `cfg_aliases!` in a build script, without running it. An alias is kept only if the script surely sets
 * it exactly where its predicate holds. Any other stays an unknown option.
 */
import { Lexer, type Meta } from "../../syntax";
import { type CfgAliases, readPredicate } from "../cfg";
import { isPlatformKey } from "../platforms";
import type { Manifest } from "./manifest";
import { hasDebugAssertions } from "./profiles";
import { buildScriptOf } from "./targets";
import type { Workspace } from "./workspace";

const MACRO = "cfg_aliases";

/** Options that are given to rustc for some crates, and that Cargo never shows to a build script. */
const HIDDEN_FROM_SCRIPTS: ReadonlySet<string> = new Set(["test", "doc", "doctest", "clippy", "nevermiss"]);

/** Undefined if the package does not use the macro. */
export function cfgAliasesOf(manifest: Manifest, workspace: Workspace): CfgAliases | undefined {
  if (!manifest.dependencies.some((each) => each.kind === "build" && each.package === MACRO)) return undefined;
  const { files } = workspace.cargo;
  const script = buildScriptOf(manifest, files);
  const content = script && files.read(script.rootFile);
  if (content?.kind !== "text") return undefined;
  const tokens = tokenTrees(content.text);
  const calls = callsAlwaysRun(tokens).map(definitionsIn);

  // The macro sees neither what the script sets by other means, nor the aliases of another call.
  const uncertain = namesSetByHand(tokens);
  // It takes `debug_assertions` from the profile's name, and not from its settings.
  const asserts = (profile: string): boolean => hasDebugAssertions(workspace, profile, manifest, "target");
  if (!asserts("dev") || asserts("release")) uncertain.add("debug_assertions");
  const everyCall = allCalls(tokens).map(definitionsIn);
  const timesDefined = (name: string): number => everyCall.filter((call) => call.has(name)).length;

  const aliases = new Map<string, Meta>();
  for (const definitions of calls) {
    const visited = new Set<string>();
    const define = (name: string): boolean => {
      const written = visited.has(name) ? undefined : definitions.get(name);
      visited.add(name);
      const predicate = written && !uncertain.has(name) && timesDefined(name) === 1 ? normalised(written) : undefined;
      if (predicate) aliases.set(name, predicate);
      return aliases.has(name);
    };
    const normalised = ({ name, value, args }: Meta): Meta | undefined => {
      if (args) {
        const operands = args.flatMap((arg) => normalised(arg) ?? []);
        return operands.length === args.length ? meta(name, { args: operands }) : undefined;
      }
      if (value === undefined && definitions.has(name)) return define(name) ? meta(name) : undefined;
      if (name === "feature") return value === undefined ? undefined : featuresWithVariableOf(value, manifest);
      if (HIDDEN_FROM_SCRIPTS.has(name)) return meta("any", { args: [] });
      if (name === "unix" || name === "windows") return meta(name, { value });
      // To the macro, a key without a value holds whenever it has some value.
      if (isPlatformKey(name)) return value === undefined ? undefined : meta(name, { value });
      return name === "" || uncertain.has(name) || timesDefined(name) > 0 ? undefined : meta(name, { value });
    };
    for (const name of definitions.keys()) define(name);
  }
  return aliases;
}

/** It has no place, so that moving the call changes no crate. */
function meta(name: string, parts: Pick<Meta, "value" | "args"> = {}): Meta {
  return { name, ...parts, start: 0, end: 0 };
}

/** The macro reads `CARGO_FEATURE_NAME`, which does not tell `a-b` from `A_B`. */
function featuresWithVariableOf(written: string, { features }: Manifest): Meta {
  const variable = (name: string): string => name.toUpperCase().replaceAll("-", "_");
  const names = [...features.keys()].filter((name) => variable(name) === variable(written));
  return meta("any", { args: names.map((value) => meta("feature", { value })) });
}

/** A token, or a bracketed group, whose `text` is its opening bracket. */
interface TokenTree {
  readonly text: string;
  readonly isString: boolean;
  readonly inner: TokenTree[];
}

/** Groups that are nested more deeply than this are read as if they had no brackets. */
const MAX_DEPTH = 64;

function tokenTrees(text: string): TokenTree[] {
  const top: TokenTree[] = [];
  const open = [top];
  for (const lexer = new Lexer(text); lexer.next(); ) {
    const siblings = open.at(-1) ?? top;
    const tree: TokenTree = { text: lexer.written, isString: lexer.kind === "string", inner: [] };
    if (lexer.kind === "close") open.length = Math.max(1, open.length - 1);
    else siblings.push(tree);
    if (lexer.kind === "open") open.push(open.length < MAX_DEPTH ? tree.inner : siblings);
  }
  return top;
}

function flattened(trees: readonly TokenTree[]): TokenTree[] {
  return trees.flatMap((tree) => [tree, ...flattened(tree.inner)]);
}

/** The input of the call whose macro's name is at `index`, if there is one. */
function callAt(trees: readonly TokenTree[], index: number): TokenTree[] | undefined {
  return trees[index]?.text === MACRO && trees[index + 1]?.text === "!" ? trees[index + 2]?.inner : undefined;
}

function allCalls(trees: readonly TokenTree[]): TokenTree[][] {
  return trees.flatMap((tree, index) => {
    const input = callAt(trees, index);
    return input ? [input] : allCalls(tree.inner);
  });
}

/** The calls that are statements of `main`, or of a function that such a statement calls, before any way out of it. */
function callsAlwaysRun(file: readonly TokenTree[]): TokenTree[][] {
  const calls: TokenTree[][] = [];
  const visited = new Set<string>();
  /** Returns false if the process may have ended. */
  const run = (name: string): boolean => {
    const body = visited.has(name) ? [] : bodyOf(name, file);
    visited.add(name);
    let start = 0;
    for (const [index, tree] of body.entries()) {
      const words = flattened([tree]).map(({ text }) => text);
      if (words.includes("exit")) return false;
      if (words.includes("return")) return true;
      const before = body.slice(start, index).map(({ text }) => text);
      const input = callAt(body, index);
      if (input && /^(::)?(\w+::)?$/.test(before.join(""))) calls.push(input);
      const [callee = "", ...others] = before;
      if (tree.text === "(" && others.length === 0 && !run(callee)) return false;
      if (tree.text === ";" || tree.text === "{") start = index + 1;
    }
    return true;
  };
  run("main");
  return calls;
}

/** Empty unless the file has exactly one function of that name. */
function bodyOf(name: string, file: readonly TokenTree[]): readonly TokenTree[] {
  const [start, another] = [...file.keys()].filter((at) => file[at]?.text === "fn" && file[at + 1]?.text === name);
  if (start === undefined || another !== undefined) return [];
  return file.slice(start).find(({ text }) => text === "{")?.inner ?? [];
}

/** Reads `name: { predicate }, ..`. A predicate that cannot be read is undefined. */
function definitionsIn(input: readonly TokenTree[]): ReadonlyMap<string, Meta | undefined> {
  const spelled = (trees: readonly TokenTree[]): string =>
    trees.map(({ text, inner }) => (text === "(" ? `(${spelled(inner)})` : text)).join(" ");
  // The macro takes any expression after `=`, and we take only a string.
  const predicateIn = (text: string): Meta | undefined =>
    /=(?! "[^"\\]*")/.test(text) ? undefined : readPredicate(text);
  const definitions = new Map<string, Meta | undefined>();
  for (const [index, { text: name }] of input.entries()) {
    const [colon, group] = [input[index + 1], input[index + 2]];
    if (colon?.text === ":" && group?.text === "{")
      definitions.set(name, definitions.has(name) ? undefined : predicateIn(spelled(group.inner)));
  }
  return definitions;
}

/** If the script prints `rustc-cfg` itself, any word in a string outside the macro may be a name that it sets. */
function namesSetByHand(file: readonly TokenTree[]): Set<string> {
  const inCalls = new Set(allCalls(file).flatMap(flattened));
  const strings = flattened(file).filter((tree) => tree.isString && !inCalls.has(tree));
  const text = strings.map((string) => string.text).join("\n");
  return new Set(text.includes("rustc-cfg") ? text.replace(/rustc-check-cfg=[^\n\\]*/g, "").match(/\w+/g) : []);
}
