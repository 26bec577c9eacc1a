import type { BlockExpr, LetStatement } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { Site } from "../../matches";
import { Namer } from "../../naming";
import type * as ast from "../../syntax";
import type { Fix } from "../check";
import type { SourceView } from "../source-view";
import { hasBareBrace, indented, replacement, skipSpaceBack, startsLine } from "./text";

export function refutableLetFixes(body: Body, site: Site, source: SourceView): Fix[] {
  if (site.kind !== "LetStatement" || !site.initializer) return [];
  const initializer = site.initializer.outer;
  const todo = new Namer(site).todo();
  const text = source.slice(initializer);
  const value = text.endsWith("}") || isLazyBoolean(initializer) ? `(${text})` : text;
  const block = site.parent;
  const canWrap = block?.kind === "BlockExpr" && block.generated === undefined && !site.type && !site.syntax.attributes;
  return [
    { title: "Turn into `let else`", edits: [replacement(initializer, `${value} else { ${todo} }`)], preferred: true },
    ...(canWrap ? asIfLet(body, block, site, initializer, todo, source) : []),
  ];
}

/** The rest of the block is where the variables are in scope, so it becomes the branch. */
function asIfLet(
  body: Body,
  block: BlockExpr,
  site: LetStatement,
  value: ast.Node,
  todo: string,
  source: SourceView,
): Fix[] {
  // An item is in scope before it is declared, and would no longer be.
  if (block.syntax.statements.some(({ kind, start }) => kind === "ItemStatement" && start > site.start)) return [];
  const text = source.slice(value);
  const scrutinee = hasBareBrace(source, value) || isLazyBoolean(value) ? `(${text})` : text;
  const head = `if ${source.slice({ start: site.start, end: value.start })}${scrutinee} {`;

  const rest = { start: site.end, end: skipSpaceBack(source, block.end - 1) };
  const isOnLines = startsLine(source, block.end - 1);
  const line = isOnLines ? source.newlineAt(site.end) + source.indentAt(site.start) : " ";
  const type = body.typeOf(block);
  const isUnit = type.kind === "tuple" && type.elements.length === 0;
  const otherwise = isUnit ? "" : ` else {${line}${isOnLines ? source.indentUnit() : ""}${todo}${line}}`;
  const edit = { start: site.start, end: rest.end, text: `${head}${indented(source, rest)}${line}}${otherwise}` };
  return [{ title: "Turn into `if let`", edits: [edit] }];
}

function isLazyBoolean(expr: ast.Node): boolean {
  return expr.kind === "BinaryExpr" && (expr.operator === "&&" || expr.operator === "||");
}
