/** The files of a workspace as stable Rust, line for line. */
import { dirname, join } from "node:path";
import { childrenOf } from "../names/children";
import type { ItemDef, Module } from "../names/defs";
import type { Scope } from "../names/scope";
import { findRewrites } from "../stable";
import { isGateName } from "../stable/attributes";
import { RewriteContext } from "../stable/context";
import { type DocTest, docTestsInMarkdown, docTestsInRust } from "../stable/doc-tests";
import { Facts } from "../stable/facts";
import { type Change, editsOf, insert, type Obstacle } from "../stable/rewrite";
import { mayHoldDialect } from "../stable/signs";
import { supportModule } from "../stable/support-module";
import { shortcuts } from "../support/shortcuts";
import type { Span, TextEdit } from "../support/span";
import { hasWord } from "../syntax";
import { preambleEnd } from "../syntax/text/preamble";
import { bodiesAround } from "./cursor";
import { itemsOfFile, originOf } from "./file-items";

export interface StableFile {
  readonly edits: TextEdit[];
  readonly obstacles: Obstacle[];
}

export interface StableHost {
  text(path: string): string | undefined;
  /** Undefined if no target reaches the file. For one that is switched off, the root of its crate. */
  moduleFor(path: string): Module | undefined;
  /** Those of all the targets of the file's package. */
  rootFilesFor(path: string): readonly string[];
  /** Runs `work` while there is a file with that text. */
  withFile<T>(path: string, text: string, work: (module: Module) => T): T | undefined;
}

/** A path that ends in `.md` is documentation that some crate includes. The files are needed together, for their macros. */
export function stableFiles(host: StableHost, paths: readonly string[], keepsChecks: boolean): Map<string, StableFile> {
  const files = new Map(paths.map((path): [string, StableFile] => [path, { edits: [], obstacles: [] }]));
  const sources = paths.flatMap((path) => {
    const [text, module] = path.endsWith(".md") ? [] : [host.text(path), host.moduleFor(path)];
    return text !== undefined && module ? [{ path, text, module }] : [];
  });
  // A gate or a mode reaches other files, through modules and through the macros that are called under it.
  const reachesOthers = sources.some(
    ({ text, module }) => hasWord(text, "overflow_checks") || module.crate.features().some(isGateName),
  );
  const affected = sources.filter(({ text }) => !shortcuts.enabled || reachesOthers || mayHoldDialect(text));
  const facts = new Facts(originOf);
  for (const { path, text, module } of affected) {
    if (module.file()?.path === path) addFacts(facts, module, { start: 0, end: text.length });
  }

  const support = new Map<string, "crate" | "public">();
  for (const { path, text, module } of affected) {
    const context = new RewriteContext(text, "build", module, facts.of(path));
    findRewrites(context, { start: preambleEnd(text), end: text.length }, { keepsChecks });
    files.set(path, { edits: editsOf(text, changesOf(context), true), obstacles: context.obstacles });
    for (const root of context.support ? host.rootFilesFor(path) : []) {
      if (context.support && support.get(root) !== "public") support.set(root, context.support);
    }
  }
  for (const [root, visibility] of support) {
    const end = host.text(root)?.length ?? 0;
    const module = host.moduleFor(root);
    if (module) files.get(root)?.edits.push({ start: end, end, text: `\n${supportModule(visibility, module)}\n` });
  }

  for (const path of [...sources.map(({ path }) => path), ...paths.filter((path) => path.endsWith(".md"))]) {
    const tests = (path.endsWith(".md") ? docTestsInMarkdown : docTestsInRust)(host.text(path) ?? "");
    for (const test of tests.filter(({ text }) => !shortcuts.enabled || mayHoldDialect(text))) {
      const stable = stableDocTest(host, join(dirname(path), "nevermiss-doc-test.rs"), test);
      files.get(path)?.edits.push(...(stable?.edits ?? []));
      files.get(path)?.obstacles.push(...(stable?.obstacles ?? []));
    }
  }
  return files;
}

function changesOf({ rewrites }: RewriteContext): Change[] {
  return rewrites.flatMap(({ changes }) => changes);
}

function stableDocTest(host: StableHost, path: string, test: DocTest): StableFile | undefined {
  return host.withFile(path, test.text, (module) => {
    const whole = { start: 0, end: test.text.length };
    const facts = new Facts(originOf);
    addFacts(facts, module, whole);
    const context = new RewriteContext(test.text, "build", module, facts.of(path), "");
    findRewrites(context, whole);
    const added = context.support ? [insert(test.itemsStart, supportModule("crate", module))] : [];
    return {
      edits: editsOf(test.text, [...added, ...changesOf(context)], false).flatMap((edit) =>
        test.editsInDocumentation(edit),
      ),
      obstacles: context.obstacles.map(({ span, reason }) => ({ span: test.inDocumentation(span), reason })),
    };
  });
}

/** Of the items that touch a span of the module's file. */
export function addFacts(facts: Facts, module: Module, span: Span): void {
  const bodies = bodiesAround(module, [span]).map(({ body }) => body);
  for (const body of bodies) facts.addBody(body);
  for (const def of [...itemsOfFile(module), ...bodies.flatMap((body) => body.blockScopes.flatMap(withMembers))]) {
    facts.addItem(def);
  }
}

function withMembers(scope: Scope): ItemDef[] {
  return childrenOf(scope).flatMap((def) =>
    "items" in def.item && def.item.items ? [def, ...withMembers(def)] : [def],
  );
}
