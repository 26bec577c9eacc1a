/** What the status item of an open file says. */
import type { FileReport, UnreadCode } from "../ide/results";
import type { Exclusion } from "../project/model";
import type { Document } from "./document";
import type { Status } from "./protocol";
import type { Session } from "./session";

export interface EditorReport extends FileReport {
  readonly unread?: readonly UnreadCode[];
}

const REASONS: Readonly<Record<Exclusion | "moved", string>> = {
  vendored: "it belongs to a vendored dependency",
  excluded: "`exclude` in the `metadata.nevermiss` of a Cargo.toml leaves it out",
  unselected:
    "the settings `nevermiss.packages`, `nevermiss.workspace` and `nevermiss.exclude` do not select its package",
  moved: "it is gone from the disk, and its module is now in another file",
};

export function statusOf(
  { analysis }: Session,
  document: Document,
  report: EditorReport,
  problems: readonly string[],
): Status {
  const { matches, undecided, unread = [], failures } = report;
  const placed = (places: readonly UnreadCode[]): Status["undecided"] =>
    places.map((place) => ({ range: document.rangeOf(place), reason: place.reason }));
  const omission = analysis.reasonToLeaveOut(document.path);
  return {
    uri: document.uri,
    matches,
    undecided: placed(undecided),
    unread: placed(unread),
    skipped: omission && REASONS[omission],
    problems: failures.length > 0 ? [...problems, "A fault in nevermiss left some code unchecked."] : problems,
  };
}
