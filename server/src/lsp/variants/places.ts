/** The uses of an enum, sorted by what becomes of a variant there, as places that a client can show. */
import { relative, sep } from "node:path";
import type { Location } from "vscode-languageserver";
import type { Priority } from "../../checks/check";
import type { EnumUse, FileSpan } from "../../ide/variants/results";
import { isWithin } from "../../project/paths";
import type { Document } from "../document";
import type { Session } from "../session";

export interface UsePlace extends FileSpan {
  readonly use: EnumUse;
}

export interface Tally {
  readonly matches: readonly UsePlace[];
  readonly named: readonly UsePlace[];
  readonly missing: readonly UsePlace[];
  readonly wildcards: readonly UsePlace[];
  readonly tests: readonly UsePlace[];
  /** The wildcards and tests that a new variant gets to, those of high priority first. */
  readonly swallowers: readonly UsePlace[];
  readonly rosters: readonly UsePlace[];
}

const keyOf = ({ path, start }: FileSpan): string => `${path} ${start}`;

/** Each place comes once, however often a macro writes it out. */
export function tallyOf(uses: readonly EnumUse[]): Tally {
  const at = (placesOf: (use: EnumUse) => readonly FileSpan[]): UsePlace[] => {
    const places = uses.flatMap((use) => placesOf(use).map((place) => ({ ...place, use })));
    return [...new Map(places.map((place) => [keyOf(place), place])).values()];
  };
  const ranked = (wanted: Priority): UsePlace[] =>
    at(({ swallowers }) => swallowers.filter(({ priority }) => priority === wanted));
  const high = ranked("high");
  const urgent = new Set(high.map(keyOf));
  const isUrgent = (place: UsePlace): number => Number(urgent.has(keyOf(place)));
  return {
    matches: at(({ kind, place }) => (kind === "match" ? [place] : [])),
    named: at(({ kind, namings }) => (kind === "test" ? [] : namings.slice(0, 1))),
    missing: at(({ isMissing, place }) => (isMissing ? [place] : [])),
    wildcards: at(({ wildcards }) => wildcards).sort((a, b) => isUrgent(b) - isUrgent(a)),
    swallowers: [...high, ...ranked("low").filter((place) => !isUrgent(place))],
    rosters: at(({ kind, place }) => (kind === "roster" ? [place] : [])),
    tests: at(({ kind, place }) => (kind === "test" ? [place] : [])),
  };
}

/** Holds until the next change. */
export class Locations {
  private readonly documents = new Map<string, Document | undefined>();

  constructor(private readonly session: Session) {}

  of(place: UsePlace): Location[] {
    const { path } = place;
    const document = this.documents.get(path) ?? this.session.documents.at(path);
    this.documents.set(path, document);
    return document ? [{ uri: document.uri, range: document.rangeOf(place) }] : [];
  }
}

/** `src/lib.rs:12`. */
export function labelOf({ roots }: Session, path: string, { range }: Location): string {
  const root = [...roots].find((folder) => isWithin(folder, path));
  return `${(root === undefined ? path : relative(root, path)).replaceAll(sep, "/")}:${range.start.line + 1}`;
}
