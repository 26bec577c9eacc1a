/** Drives a server over stdio as an editor does. It shares no code with the server, so that it can tell on it. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { folderWith, LAUNCHER } from "./command";

export const MODERN = {
  textDocument: {
    publishDiagnostics: {
      relatedInformation: true,
      versionSupport: true,
      codeDescriptionSupport: true,
      tagSupport: { valueSet: [1] },
    },
    hover: { contentFormat: ["markdown", "plaintext"] },
    codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

export class Client {
  /** Everything that the server has sent. */
  readonly received = [];
  /** Results for the server's own requests, by method. Any other gets null. */
  readonly answers = {};
  readonly process;
  readonly exited: Promise<number>;
  capabilities;
  private readonly versions = new Map<string, number>();
  private readonly taken = new Set();
  private waiters = [];
  private failure: Error | undefined;
  private lastId = 0;

  /** A server that is initialized, in a folder of its own. */
  static async start({
    files = {},
    root = folderWith(files),
    capabilities = MODERN,
    command = undefined,
    answers = {},
    ...params
  } = {}) {
    const client = new Client(root, command);
    Object.assign(client.answers, answers);
    const rootUri = pathToFileURL(root).href;
    const result = await client.request("initialize", { processId: process.pid, rootUri, capabilities, ...params });
    client.capabilities = result.capabilities;
    client.notify("initialized", {});
    return client;
  }

  constructor(
    readonly root: string,
    [program, ...args] = [process.execPath, LAUNCHER, "lsp", "--stdio"],
  ) {
    this.process = spawn(program, args, { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
    this.exited = once(this.process, "close").then(([status]) => {
      this.fail(new Error(`the server ended with status ${status}`));
      return status;
    });
    onTestFinished(() => void this.process.kill());
    let buffer = Buffer.alloc(0);
    this.process.stdout.on("data", (chunk) => {
      buffer = Buffer.concat([buffer, chunk]);
      for (let end = buffer.indexOf("\r\n\r\n"); end >= 0; end = buffer.indexOf("\r\n\r\n")) {
        const header = /^Content-Length: (\d+)$/.exec(buffer.toString("latin1", 0, end));
        if (!header) return this.fail(new Error(`not the protocol: ${buffer}`));
        const stop = end + 4 + Number(header[1]);
        if (buffer.length < stop) return;
        this.receive(JSON.parse(buffer.toString("utf8", end + 4, stop)));
        buffer = buffer.subarray(stop);
      }
    });
  }

  /** A name with a scheme is a URI already. */
  uri(name: string) {
    return /^\w+:/.test(name) ? name : pathToFileURL(join(this.root, name)).href;
  }

  sendText(body: string) {
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  send(message: object) {
    this.sendText(JSON.stringify({ jsonrpc: "2.0", ...message }));
  }

  notify(method: string, params?: unknown) {
    this.send({ method, params });
  }

  /** Rejects with the protocol's error object. */
  async request(method: string, params?: unknown) {
    const id = ++this.lastId;
    this.send({ id, method, params });
    const { error, result } = await this.next((message) => message.id === id && !message.method);
    if (error) throw error;
    return result;
  }

  about(method: string, name: string, params = {}) {
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...params });
  }

  open(name: string, text: string) {
    this.versions.set(name, 1);
    this.notify("textDocument/didOpen", {
      textDocument: { uri: this.uri(name), languageId: "rust", version: 1, text },
    });
  }

  change(name: string, ...contentChanges: object[]) {
    const version = (this.versions.get(name) ?? 0) + 1;
    this.versions.set(name, version);
    this.notify("textDocument/didChange", { textDocument: { uri: this.uri(name), version }, contentChanges });
  }

  /** Applies edits that all refer to the text as it is now. */
  applyEdits(name: string, edits) {
    const lastFirst = edits
      .toReversed()
      .toSorted(({ range: { start: a } }, { range: { start: b } }) => b.line - a.line || b.character - a.character);
    this.change(name, ...lastFirst.map(({ range, newText }) => ({ range, text: newText })));
  }

  close(name: string) {
    this.versions.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** The next diagnostics that are published for the document's latest version. */
  async diagnostics(name: string) {
    const isWanted = ({ uri, version }) => uri === this.uri(name) && version === this.versions.get(name);
    return (await this.notification("textDocument/publishDiagnostics", isWanted)).diagnostics;
  }

  async codes(name: string) {
    return (await this.diagnostics(name)).map(({ code }) => code);
  }

  async notification(method: string, isWanted = (_params) => true) {
    return (await this.next((message) => message.method === method && isWanted(message.params))).params;
  }

  /** The first such message that no earlier call has given, whether or not it has come yet. */
  async next(isWanted) {
    for (;;) {
      const message = this.received.find((candidate) => !this.taken.has(candidate) && isWanted(candidate));
      if (message) {
        this.taken.add(message);
        return message;
      }
      if (this.failure) throw this.failure;
      await new Promise((wake) => this.waiters.push(wake));
    }
  }

  private receive(message) {
    this.received.push(message);
    if (message.method && message.id !== undefined)
      this.send({ id: message.id, result: this.answers[message.method] ?? null });
    for (const wake of this.waiters.splice(0)) wake();
  }

  private fail(error: Error) {
    this.failure ??= error;
    for (const wake of this.waiters.splice(0)) wake();
  }
}

export function range(line: number, character: number, endLine = line, endCharacter = character) {
  return { start: { line, character }, end: { line: endLine, character: endCharacter } };
}
