/**
 * The library's connection, with what it leaves to a server: the answers to malformed messages, the rules of the
 * life cycle, and a count of the messages that wait, so that work is not begun on text that is already out of date.
 */
import type { Readable } from "node:stream";
import {
  AbstractMessageWriter,
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type MessageWriter,
  type ResponseMessage,
  StreamMessageReader,
} from "vscode-languageserver/node";

type Phase = "new" | "running" | "shut down";

export class Transport {
  readonly connection: Connection;
  private readonly writer: Writer;
  private phase: Phase = "new";
  private waiting = 0;

  constructor(input: Readable, send: (text: string) => void) {
    this.writer = new Writer(send);
    const contentTypeDecoder = { name: "application/json", decode: async (bytes: Uint8Array) => this.decode(bytes) };
    const reader = new StreamMessageReader(input, { contentTypeDecoder });
    reader.onError((error) => this.connection.console.error(`A message could not be read: ${error.message}`));
    this.connection = createConnection(reader, this.writer, {
      messageStrategy: {
        handleMessage: (message, handle) => {
          if (!isCancellation(message)) this.waiting--;
          return this.admits(message) ? handle(message) : undefined;
        },
      },
    });
  }

  get isDrained(): boolean {
    return this.waiting === 0;
  }

  /** The client has gone. What it sent before is still served, since that may be `shutdown` and `exit`. */
  inputEnded(): void {
    // The reader hands over a message in each turn of the event loop, so a few quiet turns mean that it has no more.
    const exitAfter = (quietTurns: number): void => {
      if (quietTurns === 0) process.exit(this.phase === "shut down" ? 0 : 1);
      setImmediate(() => exitAfter(this.isDrained ? quietTurns - 1 : 3));
    };
    exitAfter(3);
  }

  private decode(bytes: Uint8Array): Message {
    let message: Message;
    try {
      message = JSON.parse(new TextDecoder().decode(bytes));
    } catch (error) {
      this.refuse(null, ErrorCodes.ParseError, "The message is not JSON.");
      throw error;
    }
    if (!Message.isRequest(message) && !Message.isNotification(message) && !Message.isResponse(message)) {
      const id = (message as { id?: unknown } | null)?.id;
      const complaint = "The message is neither a request, a notification nor a response.";
      this.refuse(typeof id === "number" || typeof id === "string" ? id : null, ErrorCodes.InvalidRequest, complaint);
      throw new Error(complaint);
    }
    // The library may act on a cancellation without queueing it.
    if (!isCancellation(message)) this.waiting++;
    return message;
  }

  private admits(message: Message): boolean {
    if (Message.isNotification(message)) return this.phase === "running" || message.method === "exit";
    if (!Message.isRequest(message)) return true;
    const { id, method, params } = message;
    if (this.phase === "shut down") return this.refuse(id, ErrorCodes.InvalidRequest, "The server has shut down.");
    if (method === "initialize") {
      if (this.phase === "running") return this.refuse(id, ErrorCodes.InvalidRequest, "The server is initialized.");
      const hasCapabilities = (params as { capabilities?: unknown } | undefined)?.capabilities instanceof Object;
      if (!hasCapabilities) return this.refuse(id, ErrorCodes.InvalidParams, "`initialize` needs `capabilities`.");
      this.phase = "running";
    }
    if (this.phase === "new") return this.refuse(id, ErrorCodes.ServerNotInitialized, "`initialize` comes first.");
    if (method === "shutdown") this.phase = "shut down";
    return true;
  }

  private refuse(id: ResponseMessage["id"], code: number, message: string): false {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    this.writer.write(response);
    return false;
  }
}

function isCancellation(message: Message): boolean {
  return Message.isNotification(message) && message.method === "$/cancelRequest";
}

/** The library's own writer takes several turns of the event loop, and in each a slice of other work would come first. */
class Writer extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly send: (text: string) => void) {
    super();
  }

  async write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    this.send(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  end(): void {}
}
