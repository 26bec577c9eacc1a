/**
 * rustfmt refuses some of the dialect's syntax, and gives up on the code around some more. So for formatting, each such
 * form is masked by a *stand-in*: stable text of the same width that occurs nowhere else, and can therefore be swapped
 * back wherever it turns up, be it in the formatted file, a diff or a message.
 *
 *     injective_match x { A => #[exact] 0x1p-3, Err(!), }
 *     match !*-------*x { A => !*------*1_0000, Err(Ā) => Ă, }
 */
import { isDialectName } from "../checks/attributes/dialect";
import { extentOf } from "../checks/fixes/text";
import { readFloat } from "../numeric";
import { applyEdits, type TextEdit } from "../support/span";
import type * as ast from "../syntax";
import { Lexer } from "../syntax";
import { preambleEnd } from "../syntax/text/preamble";
import { mayHoldDialect } from "./signs";
import { OUTSIDE, type Site, SiteFinder } from "./sites";

/** The kinds of stand-in, each as the text that it has for a width and a serial number. */
const SHAPES = {
  /** For `!`, and for the body that its arm lacks: a name of one letter. */
  name: (_: number, serial: number): string => String.fromCodePoint(0x100 + 2 * serial),
  /** For a hexadecimal float: an integer. */
  number: (width: number, serial: number): string => `1_${String(serial).padStart(width - 2, "0")}`,
  /** For an attribute, or the extra width of a keyword: unary operators, which take up room and change no layout. */
  prefix: (width: number, serial: number): string =>
    `!*${serial
      .toString(2)
      .padStart(width - 3, "0")
      .replaceAll("0", "-")
      .replaceAll("1", "!")}*`,
} as const;

/** How to turn a stand-in back. */
interface Restoration {
  readonly standIn: string;
  /** A regular expression for it and what goes with it, however rustfmt lays that out. */
  readonly pattern: string;
  readonly original: string;
}

export function needsStandIns(text: string): boolean {
  return new StandIns([]).mask(text) !== text;
}

export class StandIns {
  /** By the text that each stands for. */
  private readonly standIns = new Map<string, string>();
  private readonly restorations: Restoration[] = [];

  /** `texts` are all that are formatted together. */
  constructor(private readonly texts: readonly string[]) {}

  mask(text: string): string {
    if (!mayHoldDialect(text)) return text;
    const start = text.startsWith("\ufeff") ? 1 : preambleEnd(text);
    const finder = new SiteFinder({ cfg: () => undefined, takesData: () => false });
    finder.search(text.slice(start), start, OUTSIDE);
    const edits = finder.sites.flatMap((site) => this.maskSite(text, site));
    for (const lexer = new Lexer(text, start); lexer.next(); ) {
      const { kind, written, start, end } = lexer;
      if (kind !== "number" || !written.startsWith("0x") || !readFloat(written)) continue;
      edits.push({ start, end, text: this.standIn(written, "number", written.length) });
    }
    return applyEdits(text, edits);
  }

  unmask(text: string): string {
    return text.replace(this.anyStandIn(), (...groups) => this.restorationOf(groups)?.original ?? "");
  }

  /** Whether the formatted text has the stand-ins of the masked one, each whole and in its order. */
  areKept(masked: string, formatted: string): boolean {
    const standInsIn = (text: string): string =>
      [...text.matchAll(this.anyStandIn())].map((groups) => this.restorationOf(groups)?.standIn).join(" ");
    return standInsIn(masked) === standInsIn(formatted);
  }

  private anyStandIn(): RegExp {
    return new RegExp(this.restorations.map(({ pattern }) => `(${pattern})`).join("|") || "(?!)", "g");
  }

  /** For the groups of a match of `anyStandIn`. */
  private restorationOf(groups: readonly unknown[]): Restoration | undefined {
    return this.restorations.find((_, index) => groups[index + 1] !== undefined);
  }

  private maskSite(text: string, site: Site): TextEdit[] {
    const { node } = site;
    if (node.kind === "NeverPattern") return [{ start: node.start, end: node.end, text: this.standIn("!", "name", 1) }];
    if (node.kind === "Arm") return site.parent?.kind === "MatchExpr" ? this.maskArm(text, node) : [];
    const withSpace = (end: number): number => (text[end] === " " ? end + 1 : end);
    const edits = inlineAttributes(text, site).map(({ start, end }) => {
      const original = `${text.slice(start, end)} `;
      return { start, end: withSpace(end), text: this.standIn(original, "prefix", original.length) };
    });
    if (node.kind !== "MatchExpr" || node.keyword === "match") return edits;
    const { start, keyword } = node;
    const width = keyword.length - "match".length;
    const prefix = this.standIn(`${keyword} `, "prefix", width, (each) => [[`match\\s+${each}`, `${keyword} `]]);
    return [...edits, { start, end: withSpace(start + keyword.length), text: `match ${prefix}` }];
  }

  private maskArm(text: string, { body, guard, pattern }: ast.Arm): TextEdit[] {
    if (body) {
      // After a prefix, a block no longer ends its arm without a comma.
      const next = new Lexer(text, body.end);
      const needsComma = dialectAttributesOf(text, body).length > 0 && next.next() && !next.is(",") && !next.is("}");
      return needsComma ? [{ start: body.end, end: body.end, text: "," }] : [];
    }
    const { end } = guard ?? pattern;
    // After a long pattern, rustfmt puts the body in a block, which has no comma.
    const name = this.standIn("", "name", 1, (each) => [
      [`\\s*=>\\s*\\{\\s*${each}\\s*\\},?`, ","],
      [`\\s*=>\\s*${each}`, ""],
    ]);
    return [{ start: end, end, text: ` => ${name}` }];
  }

  /** `waysBack` gives the patterns that the stand-in may turn up in, each with what it becomes. */
  private standIn(
    original: string,
    shape: keyof typeof SHAPES,
    width: number,
    waysBack = (each: string): [string, string][] => [[each, original]],
  ): string {
    for (let serial = 0; !this.standIns.has(original); serial++) {
      const standIn = SHAPES[shape](width, serial);
      const isTaken = this.restorations.some((each) => each.standIn === standIn);
      if (isTaken || this.texts.some((text) => text.includes(standIn)) || /[^\p{L}\w*!-]/u.test(standIn)) continue;
      this.standIns.set(original, standIn);
      for (const [pattern, text] of waysBack(standIn.replaceAll("*", "\\*") + (shape === "number" ? "(?!\\d)" : ""))) {
        this.restorations.push({ standIn, pattern, original: text });
      }
    }
    return this.standIns.get(original) ?? original;
  }
}

function dialectAttributesOf(text: string, { attributes = [] }: ast.Node): ast.Attribute[] {
  const outer = attributes.filter(({ inner }) => !inner);
  // An attribute of Rust's own has to stay in front of the whole expression.
  return outer.slice(
    outer.findLastIndex(({ name, start, end }) => !isDialectName(name) || text.slice(start, end).includes("\n")) + 1,
  );
}

/** Those that belong on the line of their expression. rustfmt puts those of a statement on lines of their own. */
function inlineAttributes(text: string, site: Site): ast.Attribute[] {
  const { node, parent } = site;
  const attributes = node.kind.endsWith("Expr") ? dialectAttributesOf(text, node) : [];
  if (parent?.kind === "ExprStatement" && text[parent.end - 1] !== ";") return [];
  const startsStatement = parent?.kind === "ExprStatement" || parent?.kind === "BlockExpr";
  const isOnOneLine = !text.slice(extentOf(node).start, node.start).includes("\n");
  return !startsStatement || (isOnOneLine && text[node.end - 1] !== "}") ? attributes : [];
}
