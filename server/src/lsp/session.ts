import type { Connection } from "vscode-languageserver";
import type { Analysis } from "../ide/analysis";
import type { ClientCapabilities } from "./client-capabilities";
import type { Documents } from "./documents";
import type { ServerSettings } from "./settings";
import type { Typing } from "./typing";
import type { WorkspaceThread } from "./workspace/thread";

/** What every part of the server shares. */
export interface Session {
  readonly connection: Connection;
  readonly capabilities: ClientCapabilities;
  readonly analysis: Analysis;
  readonly documents: Documents;
  readonly typing: Typing;
  readonly workspaceThread: WorkspaceThread;
  readonly roots: Set<string>;
  settings: ServerSettings;
}
