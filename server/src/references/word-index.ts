/** Where a file has each word, macro call and attribute. It is read from the text, so it covers code that no view compiles. */
import { query } from "../query/database";
import type { SourceFile } from "../sources/source-file";
import { type Span, shifted } from "../support/span";
import { type Attribute, canonicalName, forEachChild, type Item, Lexer, type Node, type Syntax } from "../syntax";
import { readAttribute } from "../syntax/text/attribute";

/** Offsets count from the start of the file. */
export interface WordIndex {
  /** The words in strings count too, since format strings and the helpers of derives name things there. */
  readonly words: ReadonlyMap<string, readonly number[]>;
  /** The words after a `.` or a `::` outside imports, each of which may be a trait's item. */
  readonly members: readonly number[];
  readonly calls: readonly { readonly name: string; readonly offset: number; readonly isLone: boolean }[];
  readonly macros: readonly { readonly name: string; readonly offset: number }[];
  readonly attributes: readonly Attribute[];
  /** The code that has attributes. What a macro is passed is not entered. */
  readonly attributed: readonly Syntax[];
}

const BEFORE_A_NEGATION = /^(if|while|match|return|break|in|else|yield|mut|impl)$/;

export const wordIndexOf: (file: SourceFile) => WordIndex = query("index of words", (file: SourceFile): WordIndex => {
  const text = file.syntax()?.text ?? "";
  const words = new Map<string, number[]>();
  const add = (word: string, offset: number): void => void (words.get(word)?.push(offset) ?? words.set(word, [offset]));
  const members: number[] = [];
  const calls: WordIndex["calls"][number][] = [];
  const macros: WordIndex["macros"][number][] = [];
  const attributes: Attribute[] = [];
  let [previous, isInImport] = ["", false];
  for (const lexer = new Lexer(text); lexer.next(); previous = lexer.written) {
    lexer.glue();
    const { kind, start: offset, written } = lexer;
    if (kind === "string") for (const found of written.matchAll(WORD_IN_STRING)) add(found[1] ?? "", offset);
    else if (written === ";") isInImport = false;
    else if (written === "#") attributes.push(...attributeAt(text, offset));
    if (kind !== "word") continue;
    const name = canonicalName(written);
    add(name, offset);
    const ahead = new Lexer(text, lexer.end);
    ahead.next();
    // `use<'a>` is a bound.
    isInImport ||= written === "use" && !ahead.is("<");
    if ((previous === "." || previous === "::") && !isInImport) members.push(offset);
    if (!ahead.is("!") || !ahead.next() || BEFORE_A_NEGATION.test(written)) continue;
    if (written === "macro_rules") macros.push({ name: canonicalName(ahead.written), offset });
    else if (ahead.kind === "open") calls.push({ name, offset, isLone: previous !== "::" && previous !== "$" });
  }
  return { words, members, calls, macros, attributes, attributed: attributedIn(file) };
});

const WORD_IN_STRING = /([\p{XID_Start}_]\p{XID_Continue}*)/gu;

function attributeAt(text: string, start: number): Attribute[] {
  const lexer = new Lexer(text, start + 1);
  if (lexer.next() && lexer.is("!")) lexer.next();
  const attribute = lexer.is("[") && lexer.skipGroup() && readAttribute(text, { start, end: lexer.end }, 0);
  return attribute ? [attribute] : [];
}

function attributedIn(file: SourceFile): Syntax[] {
  const [syntax, summary] = [file.syntax(), file.summary()];
  if (!syntax || !summary) return [];
  const found: Syntax[] = [{ start: 0, end: syntax.text.length, attributes: summary.attributes }];
  const note = ({ attributes }: Syntax, { start, end }: Span, origin: number): void => {
    if (!attributes?.[0]) return;
    found.push({ start: Math.min(start, origin + attributes[0].start), end, attributes });
  };
  const visit = (item: Item, outerOrigin: number): void => {
    const span = item.key === undefined ? shifted(item, outerOrigin) : syntax.spanOf(item.key);
    if (!span || !syntax.text.slice(span.start, span.end).includes("#")) return;
    const origin = item.key === undefined ? outerOrigin : span.start;
    note(item, span, origin);
    for (const part of partsOf(item)) note(part, shifted(part, origin), origin);
    for (const inner of ("items" in item && item.items) || []) visit(inner, origin);
    const body = "body" in item ? item.body : undefined;
    const root = body === "deferred" ? file.body(item.key ?? "") : body;
    const nodes: Node[] = root ? [root] : [];
    for (const node of nodes) {
      if (node.kind === "ItemStatement") visit(node.item, origin);
      else note(node, shifted(node, origin), origin);
      forEachChild(node, (child) => void nodes.push(child));
    }
  };
  for (const item of summary.items) visit(item, 0);
  return found;
}

function partsOf(item: Item): readonly Syntax[] {
  if (item.kind === "EnumItem") return item.variants.flatMap((variant) => [variant, ...variant.fields]);
  return item.kind === "FunctionItem" ? item.params : "fields" in item ? item.fields : [];
}
