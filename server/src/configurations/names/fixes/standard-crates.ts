/** Takes a name from `core` or `alloc` instead of `std`. It is the same item, so a build with std is not changed. */
import { declarationsIn, externCratesOf, type NameRisk, whenStdIsImplicit } from "../../../availability";
import { isInUserMacro } from "../../../body/walk";
import type { Fix } from "../../../checks/check";
import { removal, replacement } from "../../../checks/fixes/text";
import { SourceView } from "../../../checks/source-view";
import type { ImportDef, ItemDef } from "../../../names/defs";
import { itemScopesAround } from "../../../names/resolve";
import { stringOf, tableAt } from "../../../project/cargo/toml";
import { anyOf, both, type Condition, either, implies, not } from "../../../project/conditions";
import { cratesWith, isStandardModule } from "../../../project/standard-names";
import { type Mention, Mentions, outside } from "../../../references";
import { shifted, type TextEdit } from "../../../support/span";
import { Lexer } from "../../../syntax";
import { cfgAttributes, predicatesFor, simplified } from "../../predicates";
import { presenceOf } from "../../subject";
import { failureOf, mayOccur } from "../failures";
import { failingImports, isWritten } from "./item-places";
import type { Mistake } from "./mistake";
import { addedImport } from "./new-imports";
import { splitUse } from "./use-trees";

type Source = "core" | "alloc";

/** Edits to the item's file, and the crates that they name. */
interface Change {
  readonly edits: readonly TextEdit[];
  readonly crates: readonly Source[];
}

export function standardCrateFixes(mistake: Mistake): Fix[] {
  const { name, def } = mistake;
  const risks = mistake.risks.filter((risk) => risk.name === name);
  const paths = risks.flatMap(({ suppliers }) =>
    suppliers.flatMap(({ restriction }) => (restriction?.kind === "no_std" ? [restriction.path] : [])),
  );
  const [path] = paths;
  // In edition 2015, `core` needs an `extern crate` wherever std is there.
  if (!path || def.crate.edition === 2015) return [];
  const compiled = anyOf(risks.map((risk) => risk.compiled));
  const fix = (title: string, change: Change | undefined): Fix[] => {
    const isShadowed = (crate: Source): boolean => risks.some((risk) => isDeclaredAround(risk, crate));
    const atRoot = change?.crates.includes("alloc") ? linkingAlloc(compiled, mistake) : [];
    if (!change || !atRoot || change.crates.some(isShadowed)) return [];
    const { file } = def.crate.root.anchor;
    if (file !== def.anchor.file && atRoot.length > 0)
      return [{ title, edits: change.edits, elsewhere: [{ path: file.path, edits: atRoot }], preferred: true }];
    const here = atRoot.map((edit) => ({ ...edit, ...shifted(edit, -mistake.source.origin) }));
    return [{ title, edits: [...here, ...change.edits], preferred: true }];
  };
  if (name === "alloc") return fix("Add `extern crate alloc;`", { edits: [], crates: ["alloc"] });
  if (name !== "std") return fix(`Import \`alloc::${path.join("::")}\``, importing(path, risks, compiled, mistake));
  const change = replacingStd({ ...mistake, risks });
  return fix(`Take it from ${change?.crates.map((crate) => `\`${crate}\``).join(" and ")}`, change);
}

function isDeclaredAround({ scope }: NameRisk, crate: Source): boolean {
  const declarations = itemScopesAround(scope).flatMap((outer) => [...declarationsIn(outer, crate, "type")]);
  return declarations.some(({ standardCrate }) => standardCrate !== crate);
}

/** Imports a name that only the prelude of std has. The import is compiled just where the uses are. */
function importing(
  path: readonly string[],
  risks: readonly NameRisk[],
  compiled: Condition,
  { def, source }: Mistake,
): Change | undefined {
  const module = def.container?.module;
  const isOnlyOfPrelude = risks.every(({ rest, suppliers, scope, span }) => {
    const isAtStart = rest === undefined || !/^\s*(core|std|alloc)\b/.test(source.slice(span));
    return isAtStart && scope.module === module && suppliers.every(({ restriction }) => restriction?.kind === "no_std");
  });
  // The import must not shadow what a glob or a macro supplies in some configuration.
  const isNeverOtherwise = implies(compiled, either(whenStdIsImplicit(def.crate).presence, failureOf(risks)));
  if (!module || !isOnlyOfPrelude || !isNeverOtherwise || !cratesWith(path).includes("alloc")) return undefined;
  const name = path.at(-1) ?? "";
  const predicates = predicatesFor(simplified(compiled, presenceOf(module)), def.crate);
  if (!predicates || [...declarationsIn(module, name, "type")].length > 0) return undefined;
  const lines = [...cfgAttributes(predicates), `use alloc::${path.join("::")};`];
  const edit = addedImport(module, lines, "last");
  return edit && { edits: [{ ...edit, ...shifted(edit, -source.origin) }], crates: ["alloc"] };
}

function replacingStd(mistake: Mistake): Change | undefined {
  const { risks, source, locate } = mistake;
  const edits = new Map<number, TextEdit[]>();
  const crates = new Set<Source>();
  for (const risk of risks) {
    const { scope, node, rest = [] } = risk;
    const at = locate(risk);
    if (!isWritten(scope, mistake) || (node && isInUserMacro(node)) || source.slice(at) !== "std") return undefined;
    const imports = scope.kind === "use" ? failingImports(scope, mistake) : [];
    const sources =
      scope.kind === "use" ? imports.map((each) => sourceOfImport(each, mistake)) : [sourceOf([rest], mistake)];
    if (!sources.every((each) => each !== undefined)) return undefined;
    for (const each of sources) crates.add(each);
    const [first = "core"] = sources;
    const others = imports.filter((_, index) => sources[index] !== first);
    if (scope.kind !== "use" || others.length === 0) {
      edits.set(at.start, [replacement(at, first)]);
      continue;
    }
    // The list has names of both crates, so it is split.
    if (imports.length < scope.imports.length || !source.slice({ ...at, end: scope.item.end }).startsWith("std::{"))
      return undefined;
    const other = first === "core" ? "alloc" : "core";
    const split = splitUse(scope, others, source, (head, tree) => `${head} ${tree.replace("std", other)};`);
    const whole = split.find(({ start }) => start === at.start);
    const renamed = split.map((edit) => (edit === whole ? { ...edit, text: edit.text.replace("std", first) } : edit));
    edits.set(at.start, whole ? renamed : [replacement(at, first), ...split]);
  }
  return { edits: [...edits.values()].flat(), crates: [...crates] };
}

/** A module of `core` or `alloc` may lack items of its namesake in std, so each path through its import counts. */
function sourceOfImport({ use, syntax }: ImportDef, mistake: Mistake): Source | undefined {
  const { name, segments } = syntax;
  const path = segments.slice(1);
  if (name === undefined) return undefined;
  if (!isStandardModule(path)) return sourceOf([path], mistake);
  const { container, item } = use;
  const isPrivate = item.visibility !== "public" && item.visibility.join() === "self";
  const mentions = Mentions.within(container ?? use);
  if (!isPrivate || mentions.unread !== false) return undefined;
  const uses = outside(mentions.of(name), use.anchor.file, [shifted(item, mistake.source.origin)]);
  const paths = uses.map(segmentsAfter).flatMap((rest) => (rest.length > 0 ? [[...path, ...rest]] : []));
  return sourceOf(paths.length > 0 ? paths : [path], mistake);
}

/** The rest of the path that goes on from a word. A list or a glob is given as its first token. */
function segmentsAfter({ file, offset }: Mention): string[] {
  const lexer = new Lexer(file.syntax()?.text ?? "", offset);
  const segments: string[] = [];
  lexer.next();
  while (lexer.next() && lexer.is(":") && lexer.next() && lexer.is(":") && lexer.next()) segments.push(lexer.written);
  return segments;
}

/** These have one name in `std` and in `core`, and are not one item. */
const DIFFERENT_ITEMS = /^(panic::PanicInfo|prelude)\b/;

/** These came to `core` long after `std`, the last of them in Rust 1.81. */
const LATE_ARRIVALS = /^(error|ffi|net|panic)\b/;
const HAS_LATE_ARRIVALS = /^1\.(8[1-9]|9\d|\d{3})/;

/** The crate that has all the paths, `core` if both do. */
function sourceOf(paths: readonly (readonly string[])[], { space }: Mistake): Source | undefined {
  const { table, workspaceRoot } = space.manifest;
  const own = tableAt(table, "package")["rust-version"];
  const inherited = tableAt(space.workspace.cargo.manifests.fileAt(workspaceRoot)?.table, "workspace", "package");
  const version = own === undefined ? undefined : (stringOf(own) ?? stringOf(inherited["rust-version"]));
  const has = (crate: Source, path: readonly string[]): boolean => {
    const text = path.join("::");
    if (DIFFERENT_ITEMS.test(text) || (version && !HAS_LATE_ARRIVALS.test(version) && LATE_ARRIVALS.test(text)))
      return false;
    // The segments after the first that is no module name members of a type.
    const length = path.findIndex((_, index) => !isStandardModule(path.slice(0, index + 1))) + 1 || path.length;
    return cratesWith(path.slice(0, length)).includes(crate);
  };
  return (["core", "alloc"] as const).find((crate) => paths.every((path) => has(crate, path)));
}

/**
 * The edits to the crate's root, with offsets from its start, after which `alloc` is there wherever `needed` holds.
 * Linking it takes an allocator, so it is never linked in a build without std that works today.
 */
function linkingAlloc(needed: Condition, { def: { crate }, space }: Mistake): TextEdit[] | undefined {
  const { root } = crate;
  const declared = externCratesOf(crate, "alloc");
  const isLinked = anyOf(declared.map(presenceOf));
  if (!mayOccur(both(needed, not(isLinked)), space)) return [];
  const [only, another] = declared;
  if (space.crate.origin.target.kind !== "lib" || another) return undefined;
  if (only) return implies(true, either(isLinked, whenStdIsImplicit(crate).presence)) ? withoutCfg(only) : undefined;
  const predicates = predicatesFor(simplified(needed, presenceOf(root)), crate);
  if (!predicates || [...declarationsIn(root, "alloc", "type")].length > 0) return undefined;
  const edit = addedImport(root, [...cfgAttributes(predicates), "extern crate alloc;"], "first");
  return edit && [edit];
}

function withoutCfg({ item, anchor: { file }, container }: ItemDef): TextEdit[] | undefined {
  const syntax = file.syntax();
  const origin = syntax?.spanOf(item.key ?? "")?.start;
  const [cfg, another] = item.attributes ?? [];
  // With std, a `#[macro_use]` beside the `cfg` would be unused.
  if (!syntax || origin === undefined || container?.kind !== "module" || cfg?.name !== "cfg" || another)
    return undefined;
  return [removal(new SourceView(syntax.text, 0), shifted(cfg, origin))];
}
