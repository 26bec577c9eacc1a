import type { Span } from "../../support/span";

/** Where a stretch of an expansion came from: the user's own text, or the expansion with the number `mark`. */
export type Origin = Span & ({ readonly offset: number; readonly mark?: undefined } | { readonly mark: number });

/** Text that remembers who wrote each part of it. The origins are in order and leave no gap. */
export class TracedText {
  text = "";
  private readonly origins: Origin[] = [];

  static ofUser(text: string, offset: number): TracedText {
    const traced = new TracedText();
    traced.append(text, { start: 0, end: text.length, offset });
    return traced;
  }

  write(text: string, mark: number): void {
    this.append(text, { start: 0, end: text.length, mark });
  }

  copy(source: TracedText, { start, end }: Span): void {
    for (let index = source.indexAt(start), at = start; at < end; index++) {
      const origin = source.origins[index];
      if (!origin) break;
      const stop = Math.min(end, origin.end);
      const text = source.text.slice(at, stop);
      if (origin.mark !== undefined) this.write(text, origin.mark);
      else this.append(text, { start: 0, end: text.length, offset: origin.offset + at - origin.start });
      at = stop;
    }
  }

  slice(span: Span): TracedText {
    const part = new TracedText();
    part.copy(this, span);
    return part;
  }

  /** The parts that the user wrote. */
  userText(): string {
    return this.origins
      .flatMap(({ start, end, mark }) => (mark === undefined ? this.text.slice(start, end) : []))
      .join(" ");
  }

  originAt(offset: number): Origin | undefined {
    return this.origins[this.indexAt(offset)];
  }

  private append(text: string, origin: Origin): void {
    const last = this.origins.at(-1);
    const start = this.text.length;
    this.text += text;
    const end = this.text.length;
    if (last && continues(last, origin)) this.origins[this.origins.length - 1] = { ...last, end };
    else this.origins.push({ ...origin, start, end });
  }

  private indexAt(offset: number): number {
    let low = 0;
    for (let high = this.origins.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((this.origins[middle]?.start ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

function continues(last: Origin, next: Origin): boolean {
  if (last.mark !== undefined || next.mark !== undefined) return last.mark === next.mark;
  return last.offset + last.end - last.start === next.offset;
}
