/** The way from a place in a file's text to what the analysis knows of it. */

import type { Node, NodeOf } from "../body/nodes";
import { dialectAttributes, isDialectName } from "../checks/attributes/dialect";
import { placeInMacro } from "../checks/macro-definitions";
import type { Body } from "../infer/body";
import { perBody } from "../infer/body";
import type { ItemDef } from "../names/defs";
import type { ActiveAttribute } from "../project/cfg";
import type { Anchor } from "../sources/source-file";
import { type Span, shifted } from "../support/span";
import * as ast from "../syntax";

export interface Analysed<N extends Node = Node> {
  readonly body: Body;
  readonly node: N;
}

/** Code in a macro's definition has a node for each expansion, and code that a `cfg` switches off has none. */
export class FileFacts {
  /** Where the attributes start that have a name of the dialect's, but belong to a procedural macro. */
  readonly foreignAttributes = new Set<number>();
  readonly shownInputs: ShownInput[] = [];
  private readonly nodes = new Map<string, { readonly span: Span; readonly all: Analysed[] }>();
  /** The ends of the macro calls that were expanded. */
  private readonly expanded = new Set<number>();

  add(span: Span, analysed: Analysed): void {
    const key = keyOf(analysed.node.kind, span);
    if (!this.nodes.get(key)?.all.push(analysed)) this.nodes.set(key, { span, all: [analysed] });
  }

  addExpanded(call: Span): void {
    this.expanded.add(call.end);
  }

  at<K extends Node["kind"]>(syntax: Span & { readonly kind: K }): readonly Analysed<NodeOf<K>>[] {
    return (this.nodes.get(keyOf(syntax.kind, syntax))?.all ?? []) as Analysed<NodeOf<K>>[];
  }

  has(syntax: ast.Node): boolean {
    return this.nodes.has(keyOf(syntax.kind, syntax));
  }

  isExpanded(call: ast.MacroCall): boolean {
    return this.expanded.has(call.end);
  }

  places(): Iterable<{ readonly span: Span; readonly all: readonly Analysed[] }> {
    return this.nodes.values();
  }
}

export function keyOf(kind: string, { start, end }: Span): string {
  return `${kind} ${start} ${end}`;
}

export class Facts {
  private readonly files = new Map<string, FileFacts>();

  constructor(private readonly originOf: (anchor: Anchor) => number) {}

  of(path: string): FileFacts {
    const facts = this.files.get(path) ?? new FileFacts();
    this.files.set(path, facts);
    return facts;
  }

  addItem(def: ItemDef): void {
    const variants = def.kind === "adt" ? def.variants : [];
    for (const { attributes } of [def, ...variants, ...variants.flatMap(({ fields }) => fields)]) {
      const ours: readonly ActiveAttribute[] = dialectAttributes(attributes, def);
      for (const { written } of attributes.filter((each) => isDialectName(each.name) && !ours.includes(each))) {
        this.of(def.anchor.file.path).foreignAttributes.add(written.start + this.originOf(def.anchor));
      }
    }
  }

  addBody(body: Body): void {
    const own = this.of(body.owner.anchor.file.path);
    const origin = this.originOf(body.owner.anchor);
    own.shownInputs.push(...shownInputsOf(body).map((input) => ({ ...input, call: shifted(input.call, origin) })));
    for (const node of body.nodes) {
      if (node.expandedFrom) own.addExpanded(shifted(node.expandedFrom, origin));
      if (node.kind !== node.syntax.kind) continue;
      const written = node.syntax.generated === undefined ? undefined : placeInMacro(node.syntax);
      if (written)
        this.of(written.anchor.file.path).add(shifted(written.span, this.originOf(written.anchor)), { body, node });
      else if (node.generated === undefined) own.add(shifted(node, origin), { body, node });
    }
  }
}

/** Text that the expansion of a macro call turns into a string. */
export interface ShownInput {
  readonly call: Span;
  readonly shown: string;
  /** The definition of the macro that does so, if that is in the workspace. */
  readonly definition: Anchor | undefined;
}

export const shownInputsOf: (body: Body) => readonly ShownInput[] = perBody((body) =>
  body.nodes.flatMap((node) => {
    const { syntax } = node;
    const isExpansion = syntax.kind === "MacroExpr" && syntax.generated !== undefined;
    return isExpansion
      ? shownIn(syntax.call).map((shown) => ({ call: node, shown, definition: placeInMacro(syntax)?.anchor }))
      : [];
  }),
);

/** The parts of a macro call's input that the call turns into text. */
function shownIn({ path, input }: ast.MacroCall): string[] {
  const name = path.segments.at(-1)?.name;
  if (name === "stringify" || name === "dbg") return [input];
  if (name === "assert" || name === "debug_assert") {
    if (ast.parseExpressions(input, 0)?.length === 1) return [input];
  }
  const groups: Span[] = [];
  for (const lexer = new ast.Lexer(input); input.includes("stringify") && lexer.next(); ) {
    if (lexer.written !== "stringify" || !lexer.next() || !lexer.is("!") || !lexer.next()) continue;
    const { start } = lexer;
    if (lexer.skipGroup()) groups.push({ start, end: lexer.end });
  }
  return groups.map(({ start, end }) => input.slice(start, end));
}
