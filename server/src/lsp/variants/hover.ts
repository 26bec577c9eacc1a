/** The hover on a variant: what each place that looks at its enum does with it. */
import type { MarkupContent } from "vscode-languageserver";
import type { Inline } from "../../ide/results";
import type { EnumUse, Subject } from "../../ide/variants/results";
import { count } from "../../support/wording";
import { linkList, markup } from "../markup";
import type { Session } from "../session";
import { Locations, labelOf, tallyOf, type UsePlace } from "./places";

/** How many places of a kind are listed before the others are counted. */
const MAX_PLACES = 10;

export function variantHover(session: Session, subject: Subject, uses: readonly EnumUse[]): MarkupContent {
  const { markdown } = session.capabilities;
  const locations = new Locations(session);
  const paragraph = (...content: Inline[]): string => markup([{ kind: "paragraph", content }], markdown).value;
  const section = (places: readonly UsePlace[], remark: (use: EnumUse) => string, ...heading: Inline[]): string[] => {
    const links = places.slice(0, MAX_PLACES).flatMap((place) =>
      locations.of(place).map((location) => ({
        label: labelOf(session, place.path, location),
        target: `${location.uri}#L${location.range.start.line + 1},${location.range.start.character + 1}`,
        after: [" in ", { code: place.use.owner }, remark(place.use)],
      })),
    );
    const rest = places.length > MAX_PLACES ? [paragraph(`and ${places.length - MAX_PLACES} more`)] : [];
    return places.length > 0 ? [paragraph(...heading, ":"), linkList(links, markdown), ...rest] : [];
  };

  const { missing, wildcards, named, tests, rosters } = tallyOf(uses);
  const enumName = subject.label.at(-1) ?? "";
  const isNew = session.analysis.enums.isNew(subject);
  const nothing = (): string => "";
  const isUrgent = ({ swallowers }: EnumUse): boolean => swallowers.some(({ priority }) => priority === "high");
  const weightOf = ({ use }: UsePlace): number => (isUrgent(use) ? 2 : Number(use.namings.length > 0));
  const namingFirst = tests.toSorted((a, b) => weightOf(b) - weightOf(a));
  const parts = [
    paragraph({ code: `${enumName}::${subject.variant}` }, isNew ? " is new since the last commit." : ""),
    ...(uses.length === 0 ? [paragraph("No pattern in the workspace looks at ", { code: enumName }, ".")] : []),
    ...section(missing, nothing, { strong: "Missing" }, ` from ${count(missing.length, "match", "matches")}`),
    ...section(
      rosters,
      nothing,
      { strong: "Forgotten" },
      ` by ${count(rosters.length, "list or parser", "lists or parsers")}`,
    ),
    ...section(
      wildcards,
      (use) => (isUrgent(use) ? ", of high priority" : ""),
      { strong: "Taken" },
      ` by ${count(wildcards.length, "wildcard")}`,
    ),
    ...section(named, nothing, { strong: "Named" }, ` in ${count(named.length, "match", "matches")}`),
    ...section(
      namingFirst,
      (use) => (isUrgent(use) ? ", which may have to name it" : use.namings.length > 0 ? ", which names it" : ""),
      { code: enumName },
      " is ",
      { strong: "tested" },
      ` in ${count(tests.length, "place")}, by `,
      { code: "matches!" },
      ", ",
      { code: "if let" },
      " or the like",
    ),
  ];
  return { ...markup([], markdown), value: parts.join("\n\n") };
}
