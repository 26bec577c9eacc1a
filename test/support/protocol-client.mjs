// Drives a language server over stdio as an editor does, for the tests, the benchmarks and the scripts. It shares no code
// with our server, so a fault in that cannot hide here.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const MODERN = {
  textDocument: {
    publishDiagnostics: {
      relatedInformation: true,
      versionSupport: true,
      codeDescriptionSupport: true,
      tagSupport: { valueSet: [1] },
    },
    hover: { contentFormat: ["markdown", "plaintext"] },
    codeAction: {
      isPreferredSupport: true,
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } },
    },
  },
};

/** A client that asks for diagnostics, and can be told to ask again. */
export const PULLING = {
  textDocument: { ...MODERN.textDocument, diagnostic: {} },
  workspace: { diagnostics: { refreshSupport: true } },
};

export class ProtocolClient {
  /** Everything that the server has sent. */
  received = [];
  /** Results for the server's own requests, by method. Any other gets null. */
  answers = {};
  #unread = [];
  #versions = new Map();
  #waiters = [];
  #failure;
  #lastId = 0;

  /** A server that is initialized. `options` are its settings. */
  static async launch({ command, options, env }, root, capabilities = MODERN) {
    const client = new ProtocolClient(root, command, { env, stderr: "ignore" });
    const workspaceFolders = [{ uri: client.uri(root), name: "root" }];
    return client.initialize({ capabilities, workspaceFolders, initializationOptions: options });
  }

  constructor(root, [program, ...args], { env = {}, stderr = "inherit" } = {}) {
    this.root = root;
    this.process = spawn(program, args, {
      cwd: root,
      env: { ...process.env, ...env },
      stdio: ["pipe", "pipe", stderr],
    });
    this.exited = once(this.process, "close").then(([status]) => {
      this.#fail(new Error(`the server ended with status ${status}`));
      return status;
    });
    let buffer = Buffer.alloc(0);
    this.process.stdout.on("data", (chunk) => {
      buffer = Buffer.concat([buffer, chunk]);
      for (let end = buffer.indexOf("\r\n\r\n"); end >= 0; end = buffer.indexOf("\r\n\r\n")) {
        const header = /^Content-Length: (\d+)$/.exec(buffer.toString("latin1", 0, end));
        if (!header) return this.#fail(new Error(`not the protocol: ${buffer}`));
        const stop = end + 4 + Number(header[1]);
        if (buffer.length < stop) return;
        this.#receive(JSON.parse(buffer.toString("utf8", end + 4, stop)));
        buffer = buffer.subarray(stop);
      }
    });
  }

  async initialize(params) {
    const rootUri = pathToFileURL(this.root).href;
    this.capabilities = (await this.request("initialize", { processId: process.pid, rootUri, ...params })).capabilities;
    this.notify("initialized", {});
    return this;
  }

  stop() {
    this.process.kill();
  }

  /** A name is a path, from the root or absolute. One with a scheme is a URI already. */
  uri(name) {
    return /^\w{2,}:/.test(name) ? name : pathToFileURL(resolve(this.root, name)).href;
  }

  sendText(body) {
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  send(message) {
    this.sendText(JSON.stringify({ jsonrpc: "2.0", ...message }));
  }

  notify(method, params) {
    this.send({ method, params });
  }

  /** Rejects with the protocol's error object. */
  async request(method, params) {
    const id = ++this.#lastId;
    this.send({ id, method, params });
    const { error, result } = await this.next((message) => message.id === id && !message.method);
    if (error) throw error;
    return result;
  }

  about(method, name, params = {}) {
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...params });
  }

  open(name, text) {
    this.#versions.set(this.uri(name), 1);
    this.notify("textDocument/didOpen", {
      textDocument: { uri: this.uri(name), languageId: "rust", version: 1, text },
    });
    return this.uri(name);
  }

  change(name, ...contentChanges) {
    const version = (this.#versions.get(this.uri(name)) ?? 0) + 1;
    this.#versions.set(this.uri(name), version);
    this.notify("textDocument/didChange", { textDocument: { uri: this.uri(name), version }, contentChanges });
  }

  /** Applies edits that all refer to the text as it is now. */
  applyEdits(name, edits) {
    const lastFirst = edits
      .toReversed()
      .toSorted(({ range: { start: a } }, { range: { start: b } }) => b.line - a.line || b.character - a.character);
    this.change(name, ...lastFirst.map(({ range, newText }) => ({ range, text: newText })));
  }

  close(name) {
    this.#versions.delete(this.uri(name));
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** The next diagnostics that are published for the document's latest version. */
  async diagnostics(name) {
    const isWanted = ({ uri, version }) => uri === this.uri(name) && version === this.#versions.get(this.uri(name));
    return (await this.notification("textDocument/publishDiagnostics", isWanted)).diagnostics;
  }

  /** Passes over all that has come so far, and waits for diagnostics that `accept` is content with. */
  async awaitDiagnostics(name, accept = () => true, timeoutMs = 20_000) {
    const current = this.#versions.get(this.uri(name));
    // Not every server sends the version.
    const isWanted = ({ method, params: { uri, version, diagnostics } = {} }) =>
      method === "textDocument/publishDiagnostics" &&
      uri === this.uri(name) &&
      (version ?? current) === current &&
      accept(diagnostics);
    this.#unread = this.#unread.filter(({ method }) => !method);
    return (await this.next(isWanted, timeoutMs)).params.diagnostics;
  }

  async codes(name) {
    return (await this.diagnostics(name)).map(({ code }) => code);
  }

  async notification(method, isWanted = (_params) => true) {
    return (await this.next((message) => message.method === method && isWanted(message.params))).params;
  }

  /** The first such message that no earlier call has given, whether or not it has come yet. */
  async next(isWanted, timeoutMs) {
    let isLate = false;
    const timer =
      timeoutMs &&
      setTimeout(() => {
        isLate = true;
        this.#wake();
      }, timeoutMs);
    try {
      for (;;) {
        const index = this.#unread.findIndex(isWanted);
        if (index >= 0) return this.#unread.splice(index, 1)[0];
        if (this.#failure) throw this.#failure;
        if (isLate) throw new Error(`no such message within ${timeoutMs} ms`);
        await new Promise((wake) => this.#waiters.push(wake));
      }
    } finally {
      clearTimeout(timer);
    }
  }

  #receive(message) {
    this.received.push(message);
    this.#unread.push(message);
    if (message.method && message.id !== undefined)
      this.send({ id: message.id, result: this.answers[message.method] ?? null });
    this.#wake();
  }

  #fail(error) {
    this.#failure ??= error;
    this.#wake();
  }

  #wake() {
    for (const wake of this.#waiters.splice(0)) wake();
  }
}
