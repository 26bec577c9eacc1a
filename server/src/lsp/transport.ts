/**
 * The library's connection, with what it leaves to a server: the answers to malformed messages, the rules of the
 * life cycle, and a count of the messages that wait, so that work is not begun on text that is already out of date.
 */
import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type ResponseMessage,
} from "vscode-languageserver/node";
import { Reader, Writer } from "./framing";

type Phase = "new" | "running" | "shut down";

export class Transport {
  readonly connection: Connection;
  readonly reader = new Reader((body) => this.decode(body));
  private readonly writer: Writer;
  private phase: Phase = "new";
  private waiting = 0;

  constructor(send: (text: string) => void) {
    this.writer = new Writer(send, encode);
    this.connection = createConnection(this.reader, this.writer, {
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
    setImmediate(() => (this.isDrained ? process.exit(this.phase === "shut down" ? 0 : 1) : this.inputEnded()));
  }

  private decode(body: string): Message | undefined {
    let message: Message & { id?: unknown; params?: { id?: unknown } };
    try {
      message = JSON.parse(body);
    } catch {
      return void this.refuse(null, ErrorCodes.ParseError, "The message is not JSON.");
    }
    if (message?.params === null) delete message.params;
    const cancelledId = idIn(message?.params);
    const id = idIn(message);
    const hasBadId = message?.id !== undefined && id === null;
    if (hasBadId || !(Message.isRequest(message) || Message.isNotification(message) || Message.isResponse(message))) {
      // An answer to a response would be answered in turn.
      if (!Message.isResponse(message))
        this.refuse(keyOf(id), ErrorCodes.InvalidRequest, "The message is not JSON-RPC.");
      return undefined;
    }
    // The library may act on a cancellation without queueing it.
    if (isCancellation(message)) {
      return cancelledId === null ? undefined : Object.assign(message, { params: { id: keyOf(cancelledId) } });
    }
    this.waiting++;
    return Message.isRequest(message) ? Object.assign(message, { id: keyOf(id) }) : message;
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

/** The library takes `7` and `"7"` for one request, so it is given the id's JSON, and the answer gets the id back. */
function keyOf(id: number | string | null): string {
  return JSON.stringify(id);
}

function encode(message: Message): string {
  const isAnswer = Message.isResponse(message) && typeof message.id === "string";
  return JSON.stringify(isAnswer ? { ...message, id: JSON.parse(String(message.id)) } : message);
}

function isCancellation(message: Message): boolean {
  return Message.isNotification(message) && message.method === "$/cancelRequest";
}

function idIn(value: { id?: unknown } | null | undefined): number | string | null {
  return typeof value?.id === "number" || typeof value?.id === "string" ? value.id : null;
}
