/** Gives the fields in a new arm's pattern their names, in a way that moves nothing that cannot be moved. */

import type { MatchExpr } from "../../body/nodes";
import type { Case, SiteAnalysis } from "../../matches";
import { isPlaceExpression, someCase } from "../../matches";
import { isVisibleFrom } from "../../names/visibility";
import { hasDropImpl, isCopy } from "../../types/standard-traits";
import { isCaptured } from "./place-reads";

/** How the wildcards in a case are bound; one that is not listed stays unnamed. */
export type FieldBindings = ReadonlyMap<Case, "plain" | "ref">;

/** What a plain name would do at a place in the pattern. */
type Mode = "borrows" | "moves" | "cannot move" | "unknown";

export function fieldBindings(analysis: SiteAnalysis, match: MatchExpr, whole: Case): FieldBindings {
  const { owner } = analysis.body;
  const bindings = new Map<Case, "plain" | "ref">();
  const taken = new Set<string>();
  const visit = (part: Case, outer: Mode): void => {
    if (!("fields" in part) || part.kind === "box" || part.kind === "deref") return;
    const isLocked = outer === "moves" && (part.kind === "slice" || hasDropImpl(part.type, owner));
    const mode = part.kind === "reference" ? "borrows" : isLocked ? "cannot move" : outer;
    const isRecord = part.kind === "variant" && part.variant.shape === "record" && part.variant.adt.form === "enum";
    for (const [index, field] of part.fields.entries()) {
      const def = isRecord && field.kind === "wildcard" ? part.variant.fields[index] : undefined;
      if (!def) visit(field, mode);
      else if (def.condition === true && isVisibleFrom(def, owner.module) && !taken.has(def.name)) {
        taken.add(def.name);
        if (mode === "borrows" || mode === "moves" || isCopy(field.type, owner)) bindings.set(field, "plain");
        else if (mode === "cannot move") bindings.set(field, "ref");
      }
    }
  };
  if (!someCase(whole, ({ kind }) => kind === "never")) visit(whole, modeAt(analysis, match));
  return bindings;
}

function modeAt({ body }: SiteAnalysis, { scrutinee }: MatchExpr): Mode {
  if (!isPlaceExpression(body, scrutinee)) return "moves";
  if (scrutinee.kind === "PathExpr" && scrutinee.binding && !isCaptured(scrutinee.binding, scrutinee)) return "moves";
  return body.typeOf(scrutinee).kind === "unknown" ? "unknown" : "cannot move";
}
