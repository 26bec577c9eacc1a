/** Questions about the failures of an item that need no view of their own. */
import { type NameRisk, nameRisksIn } from "../../availability";
import { bodyQuery } from "../../infer/body-of";
import type { ItemDef } from "../../names/defs";
import { onPlatform, platformOptionsOf, possibly } from "../../project/build-options";
import { anyOf, type Condition } from "../../project/conditions";
import type { ConfigurationSpace } from "../space";
import { platformsForNames } from "./platforms";

/** The risks of an item that some cargo command may meet. */
export function openRisksIn(def: ItemDef, space: ConfigurationSpace): readonly NameRisk[] {
  return risksBySpace(def)(space);
}

/** The fixes of each finding ask, and a macro call may have dozens of findings. */
const risksBySpace = bodyQuery("open risks of an item", (def: ItemDef) =>
  def.db.table("open risks", (space: ConfigurationSpace) => {
    const { risks } = nameRisksIn(def, {
      maySupport: (presence) => mayOccur(presence, space),
      declaredInSomeView: new Set(),
    });
    return risks.filter(({ failure }) => mayOccur(failure.presence, space));
  }),
);

export function failureOf(risks: readonly NameRisk[]): Condition {
  return anyOf(risks.map(({ failure }) => failure.presence));
}

/** The platforms for which the package is judged, or just the current one if the condition is the same on all. */
export function platformsDeciding(condition: Condition, space: ConfigurationSpace): readonly (string | undefined)[] {
  const isIndifferent = platformOptionsOf([condition]).length === 0 && space.supports(space.crate.triple);
  return isIndifferent ? [space.crate.triple] : platformsForNames(space);
}

/** False only if no cargo command meets the condition, on any platform for which the package is judged. */
export function mayOccur(condition: Condition, space: ConfigurationSpace): boolean {
  return platformsDeciding(condition, space).some((triple) =>
    space.mayMeet(possibly(onPlatform(condition, triple)), triple),
  );
}
