/** The code lenses on enums and new variants. Each is counted only when the client is about to show it. */

import type { EnumUse, NamedSubject } from "../../ide/variants/results";
import { count } from "../../support/wording";
import type { Document } from "../document";
import { lsp } from "../library";
import { SHOW_PLACES } from "../protocol";
import type { Session } from "../session";
import { pathOf } from "../uris";
import { Locations, labelOf, tallyOf, type UsePlace } from "./places";

export function lensesIn({ analysis }: Session, document: Document): lsp.CodeLens[] {
  const lens = ({ subject, ...span }: NamedSubject): lsp.CodeLens => ({
    range: document.rangeOf(span),
    data: { uri: document.uri, subject },
  });
  return analysis.enums
    .declaredIn(document.path)
    .flatMap((declared) => [...(declared.isGenerated ? [] : [declared]), ...declared.newVariants].map(lens));
}

/** Without uses, the subject has gone since the lens was made, and the client is about to drop it. */
export function resolvedLens(session: Session, lens: lsp.CodeLens, uses: readonly EnumUse[] | undefined): lsp.CodeLens {
  if (!uses) return { ...lens, command: { title: "…", command: "" } };
  const { title, places } = lens.data.subject.variant ? aboutVariant(uses) : aboutEnum(uses);
  const locations = new Locations(session);
  const shown = [lens.data.uri, lens.range.start, places.flatMap((place) => locations.of(place))];
  return { ...lens, command: { title, command: SHOW_PLACES, arguments: shown } };
}

interface Summary {
  readonly title: string;
  readonly places: readonly UsePlace[];
}

function aboutEnum(uses: readonly EnumUse[]): Summary {
  const { matches } = tallyOf(uses);
  const open = matches.filter(({ use }) => use.wildcards.length > 0);
  return { title: `${count(matches.length, "match", "matches")}, ${open.length} with a wildcard`, places: matches };
}

function aboutVariant(uses: readonly EnumUse[]): Summary {
  const { missing, swallowers, rosters } = tallyOf(uses);
  const forgotten = rosters.length > 0 ? `, ${rosters.length} forgotten` : "";
  const title = `${missing.length} missing, ${swallowers.length} swallowed${forgotten}`;
  return { title, places: [...missing, ...rosters, ...swallowers] };
}

/** A click, in a client that has no list of its own for it: the places are offered as the answers to a message. */
export async function offerPlaces(session: Session, places: unknown): Promise<void> {
  if (!Array.isArray(places) || !places.every(lsp.Location.is)) {
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, "Expected a list of locations.");
  }
  const { window } = session.connection;
  const choices = places.map((place) => ({ title: labelOf(session, pathOf(place.uri), place) }));
  const chosen = await window.showInformationMessage(count(places.length, "place"), ...choices);
  const place = places[choices.findIndex(({ title }) => title === chosen?.title)];
  if (place && session.capabilities.showsDocuments) {
    await window.showDocument({ uri: place.uri, selection: place.range, takeFocus: true });
  }
}
