import type { Span } from "../support/span";

/** Where a stretch of an expansion came from. */
export interface Origin {
  readonly start: number;
  end: number;
  /** The number of the expansion that wrote it; undefined for the user's own text. */
  readonly mark: number | undefined;
  /** For the user's text: how far it is from here to where it stands. */
  readonly shift: number;
}

/** Text that remembers who wrote each part of it. The origins are in order and leave no gap. */
export class TracedText {
  text = "";
  private readonly origins: Origin[] = [];

  static ofUser(text: string, offset: number): TracedText {
    const traced = new TracedText();
    traced.append(text, undefined, offset);
    return traced;
  }

  write(text: string, mark: number): void {
    this.append(text, mark, 0);
  }

  copy(source: TracedText, { start, end }: Span): void {
    for (let index = source.indexAt(start), at = start; at < end; index++) {
      const origin = source.origins[index];
      if (!origin) break;
      const stop = Math.min(end, origin.end);
      const shift = origin.mark === undefined ? at + origin.shift - this.text.length : 0;
      this.append(source.text.slice(at, stop), origin.mark, shift);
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

  /** Whether the two differ at most in the numbers of the expansions that wrote their parts. */
  isCopyOf(other: TracedText): boolean {
    if (this.text !== other.text || this.origins.length !== other.origins.length) return false;
    const firstOfMark = ({ origins }: TracedText): number[] => {
      const firsts = new Map(origins.map(({ mark }, index) => [mark, index] as const).reverse());
      return origins.map(({ mark }) => (mark === undefined ? -1 : (firsts.get(mark) ?? -1)));
    };
    const [ours, theirs] = [firstOfMark(this), firstOfMark(other)];
    return this.origins.every(({ end, shift }, index) => {
      const origin = other.origins[index];
      return end === origin?.end && shift === origin.shift && ours[index] === theirs[index];
    });
  }

  originAt(offset: number): Origin | undefined {
    return this.origins[this.indexAt(offset)];
  }

  private append(text: string, mark: number | undefined, shift: number): void {
    const last = this.origins[this.origins.length - 1];
    const start = this.text.length;
    this.text += text;
    if (last && last.mark === mark && last.shift === shift) last.end = this.text.length;
    else this.origins.push({ start, end: this.text.length, mark, shift });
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
