/** The list beside the editor. */
import type { Finding, Fix, Report } from "../protocol";
import type { Editors } from "./editors";
import { button, element, messageOf, prose } from "./render";

export function summaryOf({ findings, matches, undecided }: Report): string {
  const found = findings.length === 1 ? "1 finding" : `${findings.length || "No"} findings`;
  return matches === 0 ? found : `${found} · matches checked: ${matches - undecided.length} of ${matches}`;
}

/** Gives the item of each finding. */
export function showList(
  list: HTMLElement,
  { findings, undecided, problems }: Report,
  editors: Editors,
): HTMLElement[] {
  const items = findings.map((finding) => itemOf(finding, editors));
  list.replaceChildren(
    ...problems.map((problem) => element("li", "error", ...prose(problem))),
    ...items,
    ...undecided.map(({ start, reason }) =>
      element("li", "", `The match on line ${editors.lineAt(start)} was not checked: `, ...prose(reason)),
    ),
  );
  return items;
}

export function fixButtons(fixes: readonly Fix[], editors: Editors): HTMLElement[] {
  return fixes.map((fix) => button("fix", () => editors.apply(fix), ...prose(fix.title)));
}

function itemOf(finding: Finding, editors: Editors): HTMLElement {
  const place = `${finding.code}, line ${editors.lineAt(finding.start)}`;
  return element(
    "li",
    finding.severity,
    button("place", () => editors.select(finding), place),
    messageOf(finding),
    ...fixButtons(finding.fixes ?? [], editors),
  );
}
