/** The list beside the editor. */
import type { Finding, Report } from "../protocol";
import type { Editors } from "./editors";
import { button, element, messageOf, prose } from "./render";

export function summaryOf({ findings, matches, undecided }: Report): string {
  const found = findings.length === 1 ? "1 finding" : `${findings.length || "No"} findings`;
  return matches === 0 ? found : `${found} · matches checked: ${matches - undecided.length} of ${matches}`;
}

export function itemsOf({ findings, undecided, problems }: Report, editors: Editors): HTMLElement[] {
  return [
    ...problems.map((problem) => element("li", "error", ...prose(problem))),
    ...findings.map((finding) => itemOf(finding, editors)),
    ...undecided.map(({ start, reason }) =>
      element("li", "", `The match on line ${editors.lineAt(start)} was not checked: `, ...prose(reason)),
    ),
  ];
}

function itemOf(finding: Finding, editors: Editors): HTMLElement {
  const place = `${finding.code}, line ${editors.lineAt(finding.start)}`;
  return element(
    "li",
    finding.severity,
    button("place", () => editors.select(finding), place),
    messageOf(finding),
    ...finding.fixes.map((fix) => button("fix", () => editors.apply(fix), ...prose(fix.title))),
  );
}
