/** The wording of the status item. A tick is shown only if all of the file was checked. */
import type { Status } from "../../server/src/lsp/protocol";

export interface StatusSummary {
  readonly text: string;
  readonly tooltip: string;
}

export function summaryOf({ matches, undecided, unread, skipped, problems }: Status): StatusSummary {
  const isComplete = !skipped && undecided.length + unread.length + problems.length === 0;
  const icon = isComplete ? "check" : problems.length > 0 ? "warning" : skipped ? "circle-slash" : "question";
  const count = `${matches - undecided.length} of ${matches} ${matches === 1 ? "match" : "matches"} checked`;
  const facts = [skipped && "file not checked", matches > 0 && count, unread.length > 0 && "some code not read"];
  const detail = facts.filter(Boolean).join(", ");
  return {
    text: `$(${icon}) nevermiss${detail && `: ${detail}`}`,
    tooltip: isComplete
      ? `nevermiss checked ${matches === 0 ? "this file, which has no match" : "every match in this file"}`
      : "nevermiss: show what was not checked, and why",
  };
}
