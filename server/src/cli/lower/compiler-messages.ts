/**
 * The compiler's JSON messages are about lowered text. This moves their spans to the user's text, where editors and
 * `cargo fix` apply them, and drops the lints and suggestions that are about text of ours.
 */
import { readFileSync } from "node:fs";
import { resolvePath } from "../../project/paths";
import { attempt } from "../../support/errors";
import { countWhile, type Span, type TextEdit } from "../../support/span";
import type { LoweredTree } from "./lowered-tree";

/** The fields of rustc's format that are read or changed here. */
interface Diagnostic {
  readonly level: string;
  readonly code: { readonly code: string } | null;
  readonly spans: readonly RustcSpan[];
  readonly children: readonly Diagnostic[];
}

interface RustcSpan {
  readonly file_name: string;
  readonly byte_start: number;
  readonly byte_end: number;
  readonly line_start: number;
  readonly line_end: number;
  readonly is_primary: boolean;
  readonly suggested_replacement: string | null;
  readonly expansion: { readonly span: RustcSpan; readonly def_site_span?: RustcSpan | null } | null;
}

/** A stretch of the lowered text that took the place of `original`. */
interface Generated extends Span {
  readonly original: Span;
  /** It is one token at most, such as a decimal for a hexadecimal float, and so gives the code around it no new shape. */
  readonly isToken: boolean;
}

class FileMap {
  private readonly generated: Generated[] = [];

  constructor(
    private readonly original: string,
    private readonly lowered: Buffer,
    edits: readonly TextEdit[],
  ) {
    let growth = 0;
    for (const { start, end, text } of edits) {
      const isToken = /^(?:[\w.+-]*|\/\/)\s*$/.test(text);
      this.generated.push({
        start: start + growth,
        end: start + growth + text.length,
        original: { start, end },
        isToken,
      });
      growth += text.length - (end - start);
    }
  }

  /** Whether the span starts or ends in generated text. */
  isGenerated(written: RustcSpan): boolean {
    const span = this.spanOf(written);
    return this.within(span).some(({ start, end, isToken }) =>
      isToken ? start <= span.start && span.end <= end : start <= span.start || span.end <= end,
    );
  }

  generatedIn(span: RustcSpan): Generated[] {
    return this.within(this.spanOf(span));
  }

  inOriginal(span: RustcSpan): RustcSpan {
    const lowered = this.spanOf(span);
    const [start, end] = [this.originalOffset(lowered.start, "start"), this.originalOffset(lowered.end, "end")];
    const [before, through] = [this.original.slice(0, start), this.original.slice(0, Math.max(start, end))];
    const columnOf = (text: string): number =>
      [...text.slice(text.lastIndexOf("\n") + 1).replace(/^\ufeff/, "")].length + 1;
    const [line_start, line_end] = [before.split("\n").length, through.split("\n").length];
    const [column_start, column_end] = [columnOf(before), columnOf(through)];
    const lines = this.original
      .replace(/^\ufeff/, "")
      .split(/\r?\n/)
      .slice(line_start - 1, line_end);
    const text = lines.map((line, index) => ({
      text: line,
      highlight_start: index === 0 ? column_start : 1,
      highlight_end: index === lines.length - 1 ? column_end : [...line].length + 1,
    }));
    const bytes = { byte_start: Buffer.byteLength(before), byte_end: Buffer.byteLength(through) };
    return { ...span, ...bytes, line_start, line_end, ...{ column_start, column_end, text } };
  }

  private spanOf({ byte_start, byte_end }: RustcSpan): Span {
    const offsetOf = (bytes: number): number => this.lowered.toString("utf8", 0, bytes).length;
    return { start: offsetOf(byte_start), end: offsetOf(byte_end) };
  }

  private within(span: Span): Generated[] {
    return this.generated.filter(({ start, end }) => start < span.end && span.start < end);
  }

  /** An offset in generated text goes to that `side` of what the text replaced. */
  private originalOffset(offset: number, side: "start" | "end"): number {
    const isBefore = ({ start }: Span): boolean => (side === "start" ? start <= offset : start < offset);
    const last = this.generated[countWhile(this.generated, isBefore) - 1];
    if (!last) return offset;
    return offset < last.end ? last.original[side] : last.original.end + offset - last.end;
  }
}

/** The messages of one crate, over all the runs of the compiler that it takes. */
export class Messages {
  /** Lints that the crate denies and that only generated text earns. The next run has to let them pass. */
  readonly waived: string[] = [];
  private readonly deniedInGenerated = new Set<string>();
  private hasErrors = false;
  private readonly printed = new Set<string>();
  private readonly maps = new Map<string, FileMap | undefined>();

  constructor(private readonly tree: LoweredTree) {}

  /** What to print for a line of the compiler's standard error. */
  translate(line: string): string {
    if (this.waived.length > 0 && this.printed.has(line)) return "";
    const output = this.translated(line);
    if (output) this.printed.add(line);
    return output;
  }

  private translated(line: string): string {
    const isDiagnostic = line.startsWith('{"$message_type":"diagnostic"');
    const diagnostic = isDiagnostic ? attempt((): Diagnostic => JSON.parse(line)) : undefined;
    if (!diagnostic) return `${line}\n`;
    const { code, level, spans } = diagnostic;
    const lint = code && !/^E\d+$/.test(code.code) ? code.code : undefined;
    const isWaived = lint !== undefined && this.waived.includes(lint);
    if (isWaived && level !== "error") return "";
    if (lint && !isWaived && this.isAboutGenerated(lint, diagnostic)) {
      if (level === "error") this.deniedInGenerated.add(lint);
      return "";
    }
    if (level === "error" && spans.length > 0) this.hasErrors = true;
    return `${JSON.stringify(this.inOriginal(diagnostic))}\n`;
  }

  /** After a run that failed: whether only lints on generated text stopped it. Those are then `waived`. */
  waiveLints(): boolean {
    if (this.hasErrors || this.deniedInGenerated.size === 0) return false;
    this.waived.push(...this.deniedInGenerated);
    this.deniedInGenerated.clear();
    return true;
  }

  private isAboutGenerated(lint: string, { spans, children }: Diagnostic): boolean {
    if (spans.some((span) => span.is_primary && this.isGenerated(span))) return true;
    // Clippy judges the shape of the code, which lowering changes.
    const all = [...spans, ...children.flatMap((child) => child.spans)];
    const isReshaped = (span: RustcSpan): boolean => this.generatedIn(span).some(({ isToken }) => !isToken);
    return lint.startsWith("clippy::") && all.some(isReshaped);
  }

  /** Code from another file's macro counts as generated if the call is. */
  private isGenerated(span: RustcSpan): boolean {
    return !!this.mapOf(span)?.isGenerated(span) || (!!span.expansion && this.isGenerated(span.expansion.span));
  }

  private generatedIn(span: RustcSpan): Generated[] {
    return this.mapOf(span)?.generatedIn(span) ?? [];
  }

  private inOriginal(diagnostic: Diagnostic): Diagnostic {
    // One suggestion may move text that another of its spans removes, so a child keeps all its suggestions or none.
    const isApplicable = diagnostic.spans.every((span) => this.generatedIn(span).length === 0);
    const unsuggested = { suggested_replacement: null, suggestion_applicability: null };
    return {
      ...diagnostic,
      spans: diagnostic.spans.map((span) => ({ ...this.spanInOriginal(span), ...(!isApplicable && unsuggested) })),
      children: diagnostic.children.map((child) => this.inOriginal(child)),
    };
  }

  private spanInOriginal(span: RustcSpan): RustcSpan {
    const { expansion } = span;
    return {
      ...(this.mapOf(span)?.inOriginal(span) ?? span),
      expansion: expansion && {
        ...expansion,
        span: this.spanInOriginal(expansion.span),
        def_site_span: expansion.def_site_span && this.spanInOriginal(expansion.def_site_span),
      },
    };
  }

  /** Undefined for a file that lowering left as it is. */
  private mapOf({ file_name }: RustcSpan): FileMap | undefined {
    const path = resolvePath(file_name);
    const edits = this.tree.editsOf(path);
    if (edits?.length && !this.maps.has(path)) {
      const read = (): FileMap => new FileMap(readFileSync(path, "utf8"), readFileSync(this.tree.copyOf(path)), edits);
      this.maps.set(path, attempt(read));
    }
    return this.maps.get(path);
  }
}
