/** "Rewrite as stable Rust", for the innermost form of the dialect at the cursor and for the whole file. */
import type { Fix } from "../../checks/check";
import type { Module } from "../../names/defs";
import { findRewrites } from "../../stable";
import { RewriteContext } from "../../stable/context";
import { Facts } from "../../stable/facts";
import { editsOf } from "../../stable/rewrite";
import { contains, type Span } from "../../support/span";
import { preambleEnd } from "../../syntax/text/preamble";
import { itemsOfFile, originOf } from "../file-items";
import { addFacts } from "../stable-files";

export function rewritesAsStable(module: Module, cursor: Span): Fix[] {
  const file = module.file();
  const syntax = file?.syntax();
  if (!file || !syntax) return [];
  const { text } = syntax;
  const rewrite = (span: Span, only?: Span): RewriteContext => {
    const facts = new Facts(originOf);
    addFacts(facts, module, span);
    const context = new RewriteContext(text, "edit", module, facts.of(file.path));
    findRewrites(context, span, { cursor: only });
    return context;
  };

  const whole = { start: preambleEnd(text), end: text.length };
  const items = itemsOfFile(module).flatMap(({ item }) => syntax.spanOf(item.key ?? "") ?? []);
  const between = {
    start: items.findLast(({ end }) => end <= cursor.start)?.end ?? whole.start,
    end: items.find(({ start }) => start >= cursor.end)?.start ?? whole.end,
  };
  const near = rewrite(items.findLast((item) => contains(item, cursor)) ?? between, cursor);
  const [innermost] = near.rewrites
    .filter(({ span }) => contains(span, cursor))
    .sort(({ span: a }, { span: b }) => a.end - a.start - (b.end - b.start));
  if (!innermost || near.obstacles.some(({ span }) => contains(innermost.span, span))) return [];

  const fixes: Fix[] = [{ title: "Rewrite as stable Rust", edits: editsOf(text, innermost.changes, false) }];
  const { rewrites, obstacles } = rewrite(whole);
  if (rewrites.length < 2 || obstacles.length > 0) return fixes;
  const changes = rewrites.flatMap((each) => each.changes);
  return [...fixes, { title: "Rewrite the whole file as stable Rust", edits: editsOf(text, changes, false) }];
}
