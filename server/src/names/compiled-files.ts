import { basename, dirname, relative, sep } from "node:path";
import { query } from "../query/database";
import { stringsOf, wordsOf } from "../syntax";
import { declaredChildren } from "./children";
import type { Module } from "./defs";
import { expandItems } from "./item-macros";
import { isStrayFile } from "./lookup";
import type { Scope } from "./scope";

/** Whether the module is a file in a package or workspace that no target compiles, in any configuration. */
export function isUnreached(module: Module): boolean {
  if (module.parent) return false;
  const {
    graph,
    info: { rootFile: path },
  } = module.crate;
  // A broken manifest may declare a target that could not be read.
  if (graph.project.problemsFor(path).length > 0) return false;
  const beside = graph.project.cratesBeside(path);
  if (beside.length > 0) return !beside.some((info) => reachOf(graph.crateOf(info).root).paths.has(path));
  if (!isStrayFile(module)) return false;
  return !graph.project.cratesOfPackage(path).some((info) => {
    const { paths, names, isDamaged } = reachOf(graph.crateOf(info).root);
    const steps = relative(info.origin?.folder ?? dirname(path), path).split(sep);
    // The first folder is skipped: it is nearly always `src` or `tests`, words that a macro's input may have by chance.
    return (
      isDamaged || paths.has(path) || steps.slice(steps.length > 1 ? 1 : 0).some((step) => names.has(stemOf(step)))
    );
  });
}

interface Reach {
  /** The files of the crate's modules, and the files that it includes. */
  readonly paths: ReadonlySet<string>;
  /**
   * Words that may name further files or folders, from conditional `path` attributes and inputs of unexpanded macros.
   */
  readonly names: ReadonlySet<string>;
  /** Whether some text does not parse, and so may hide a `mod`. */
  readonly isDamaged: boolean;
}

const reachOf = query("files of a crate", (root: Module): Reach => {
  const paths = new Set([root.crate.info.rootFile]);
  const written: string[] = [];
  const scopes: Scope[] = [root];
  let isDamaged = false;
  for (const scope of scopes) {
    isDamaged ||= scope.kind === "module" && scope.condition !== false && scope.file()?.isTooLarge() === true;
    for (const def of declaredChildren(scope)) {
      isDamaged ||= def.kind === "damage";
      if (def.kind !== "module" && def.kind !== "macro-call") continue;
      const file = def.file();
      if (file) paths.add(file.path);
      if (def.kind === "module" && !def.item.items) {
        if (!file) written.push(def.name);
        const conditional = (def.item.attributes ?? []).filter(({ name }) => name === "cfg_attr");
        for (const { name, value } of conditional.flatMap(({ args = [] }) => args)) {
          if (name === "path" && value) written.push(value, def.name);
        }
      }
      if (def.kind === "macro-call" && expandItems(def).kind !== "items") {
        written.push(...wordsOf(def.item.call.input), ...stringsOf(def.item.call.input));
      }
      scopes.push(def);
    }
  }
  return { paths, names: new Set(written.map(stemOf)), isDamaged };
});

/** The name that a file shares with the folder of its own modules. */
function stemOf(path: string): string {
  return basename(path) === "mod.rs" && path !== "mod.rs" ? basename(dirname(path)) : basename(path, ".rs");
}
