/** What nevermiss adds to LSP. The VS Code client imports these too. */
import type { Range } from "vscode-languageserver";

/** A client opts in through `capabilities.experimental.nevermiss`. */
export interface ExperimentalCapabilities {
  /** It wants `STATUS` notifications. */
  readonly status?: boolean;
  /** Where a diagnostic's code should lead, with `{code}` standing for the code. */
  readonly explanationLink?: string;
  /** It runs `SHOW_PLACES` itself. */
  readonly showsPlaces?: boolean;
  /** Its watchers report the changes that other programs make, so the workspace's sources need not be polled. */
  readonly watchesDisk?: boolean;
  /** The user does not trust the workspace, so no program is to be run in it. */
  readonly untrusted?: boolean;
}

/** A notification, sent when an open file's status has changed. */
export const STATUS = "nevermiss/status";

export interface Status {
  readonly uri: string;
  readonly matches: number;
  readonly undecided: readonly { readonly range: Range; readonly reason: string }[];
  /** Text that does not parse or lies past a limit. The matches in it may be missing from the count. */
  readonly unread: Status["undecided"];
  /** Why the whole file is left out, if it is. */
  readonly skipped?: string;
  /** What keeps the file from being checked as it should be: a broken manifest or setting, or a fault of the server's. */
  readonly problems: readonly string[];
}

/** The command of a code lens. Its arguments are the lens's document and position, and a list of `Location`s. */
export const SHOW_PLACES = "nevermiss.showPlaces";

/** A request with `{ code }`, answered in Markdown. */
export const EXPLAIN = "nevermiss/explain";

/** A request, answered with a list of `CodeSummary`. */
export const CODES = "nevermiss/codes";

export interface CodeSummary {
  readonly code: string;
  readonly level: string;
  readonly summary: string;
}
