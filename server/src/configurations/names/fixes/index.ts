/**
 * Fixes for a name that some configuration lacks. Each either changes only configurations that fail already, or names
 * the same item in another way.
 */
import { isClash, type NameCause, type NameRisk } from "../../../availability";
import type { Fix } from "../../../checks/check";
import type { SourceView } from "../../../checks/source-view";
import type { ItemDef } from "../../../names/defs";
import { declaringUnsupported } from "../../fixes";
import { predicatesFor, simplified } from "../../predicates";
import type { ConfigurationSpace, Invocation } from "../../space";
import { presenceOf } from "../../subject";
import { circumstancesOf } from "../../wording";
import { failureOf, openRisksIn } from "../failures";
import { featureFixes } from "./features";
import { gateFixes } from "./gates";
import type { Mistake } from "./mistake";
import { standardCrateFixes } from "./standard-crates";

/** With the other errors a name is there too often or is left out, or code is there that must not be. */
function isAbsence(cause: NameCause): boolean {
  return !isClash(cause) && !["E0027", "E0046", "E0063", "unsafe_code"].includes(cause);
}

/** `invocation` is undefined for the current configuration. */
export function nameFixes(
  risk: NameRisk,
  invocation: Invocation | undefined,
  context: Pick<Mistake, "def" | "space" | "source" | "locate">,
): Fix[] {
  const { def, space, source } = context;
  if (!speaksOfAllFeatures(def, space)) return [];
  const mistake = { ...context, name: risk.name, risks: risksAkinTo(risk, def, space) };
  const mending = isAbsence(risk.code)
    ? [...standardCrateFixes(mistake), ...gateFixes(mistake), ...featureFixes(mistake)]
    : [];
  return [...mending, ...(invocation ? refusingFixes(mistake, invocation, source) : [])];
}

/** The formulas of a view that settles some options hold only where those are set so. */
function speaksOfAllFeatures({ crate: { info } }: ItemDef, { crate, views }: ConfigurationSpace): boolean {
  return info === crate || info === views.open(info.triple).crateOf(crate);
}

function risksAkinTo({ name, code }: NameRisk, def: ItemDef, space: ConfigurationSpace): NameRisk[] {
  const all = openRisksIn(def, space).filter((each) => isAbsence(each.code) === isAbsence(code));
  const named = all.filter((each) => each.name === name);
  const goesWith = (a: NameRisk, b: NameRisk): boolean =>
    a.span.end === b.span.end ||
    (a.scope.kind === "use" && a.scope === b.scope && a.failure.presence === b.failure.presence);
  return isAbsence(code) ? all.filter((each) => named.some((other) => goesWith(each, other))) : named;
}

function refusingFixes({ def, risks, space }: Mistake, invocation: Invocation, source: SourceView): Fix[] {
  const { kind } = space.crate.origin.target;
  if (invocation.tests || kind === "test" || kind === "bench") return [];
  // The call stands in the item's module, and so under the `cfg`s of that.
  const around = def.container ? presenceOf(def.container.module) : true;
  const predicates = predicatesFor(simplified(failureOf(risks), around), def.crate);
  // If the module fails whenever it is compiled, its own `cfg`s are repeated to say when that is.
  const written = predicates?.length === 0 ? predicatesFor(around, def.crate) : predicates;
  return written ? declaringUnsupported(def, written, circumstancesOf(invocation, space), source) : [];
}
