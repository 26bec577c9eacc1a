/** The protocol client with what a test wants: our own server, in a temporary folder, stopped when the test ends. */
import { onTestFinished } from "vitest";
import { folderWith, LAUNCHER } from "./command";
import { MODERN, ProtocolClient } from "./protocol-client.mjs";

export { MODERN } from "./protocol-client.mjs";

export class Client extends ProtocolClient {
  static start({
    files = {},
    root = folderWith(files),
    capabilities = MODERN,
    command = undefined,
    answers = {},
    ...params
  } = {}): Promise<Client> {
    const client = new Client(root, command);
    Object.assign(client.answers, answers);
    return client.initialize({ capabilities, ...params });
  }

  constructor(root: string, command = [process.execPath, LAUNCHER, "lsp", "--stdio"]) {
    super(root, command);
    onTestFinished(() => this.stop());
  }
}

export function range(line: number, character: number, endLine = line, endCharacter = character) {
  return { start: { line, character }, end: { line: endLine, character: endCharacter } };
}
