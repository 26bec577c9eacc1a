/**
 * Messages to and from bytes. The library's reader and writer spend turns of the event loop on each message, so that
 * a slice of other work gets in before an answer, and a request is served before the cancellation behind it is seen.
 */
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  Disposable,
  type Message,
} from "vscode-languageserver";

const HEADER_END = "\r\n\r\n";

export class Reader extends AbstractMessageReader {
  private chunks: Uint8Array[] = [];
  private buffered = 0;
  private bodyLength: number | undefined;
  private deliver: DataCallback | undefined;

  /** `decode` gives undefined for a body that it has refused. */
  constructor(private readonly decode: (body: string) => Message | undefined) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    this.deliver = deliver;
    return Disposable.create(() => {});
  }

  push(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    if (this.buffered < (this.bodyLength ?? 0)) return;
    let rest = Buffer.concat(this.chunks);
    for (;;) {
      const end = this.bodyLength ?? rest.indexOf(HEADER_END);
      if (end < 0 || end > rest.length) break;
      const isBody = this.bodyLength !== undefined;
      const text = rest.toString("utf8", 0, end);
      rest = rest.subarray(isBody ? end : end + HEADER_END.length);
      this.bodyLength = isBody ? undefined : lengthIn(text);
      // A header without a length is no message either.
      const message = this.bodyLength === undefined ? this.decode(isBody ? text : "") : undefined;
      if (message) this.deliver?.(message);
    }
    this.chunks = [rest];
    this.buffered = rest.length;
  }
}

/** Whatever stands before the field is passed over, so that the stream recovers from garbage. */
function lengthIn(header: string): number | undefined {
  const digits = /content-length: *(\d+) *(\r\n|$)/i.exec(header)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export class Writer extends AbstractMessageWriter {
  constructor(
    private readonly send: (text: string) => void,
    private readonly encode: (message: Message) => string,
  ) {
    super();
  }

  async write(message: Message): Promise<void> {
    const body = this.encode(message);
    this.send(`Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`);
  }

  end(): void {}
}
