/** The `cfg`s that a finding comes from. */
import type { Related } from "../checks/check";
import type { CfgDependency, CfgSource } from "../names/cfg-dependency";
import { evaluateCfg, predicatesIn } from "../project/cfg";
import type { CrateInfo } from "../project/model";
import type { Anchor } from "../sources/source-file";
import { contains } from "../support/span";
import type { Meta } from "../syntax";
import { variantsOf } from "./arm-fixes";
import type { RiskInView } from "./search";
import type { ConfigurationSpace } from "./space";
import type { View } from "./views";

/** More related locations than this would distract from the finding. */
const MAX_SHOWN = 6;

/** `view` shows the configuration that fails, and `consulted` holds all the `cfg`s that the item rests on. */
export function disagreeingCfgs(
  { risk, seen: { def } }: RiskInView,
  view: View,
  space: ConfigurationSpace,
  consulted: Iterable<CfgDependency>,
): Related[] {
  const shown = new Map<string, Related>();
  const holds = (predicate: Meta, info: CrateInfo, where = view): boolean =>
    evaluateCfg(predicate, where.optionsOf(info)) === true;
  const show = (predicate: Meta, anchor: Anchor, message: string): void => {
    // All the `cfg`s that one macro call produces have the call's position, which is shown only once.
    const place = [anchor.file.path, anchor.key, predicate.start].join();
    if (!shown.has(place)) shown.set(place, { anchor, span: predicate, message });
  };
  const showEach = (
    predicates: readonly Meta[],
    owner: Pick<CfgSource, "crate" | "anchor">,
    value: boolean,
    message: string,
  ): void => {
    for (const predicate of predicates)
      if (holds(predicate, owner.crate.info) === value) show(predicate, owner.anchor, message);
  };

  for (const { name, attributes } of risk.variant?.declarations ?? []) {
    if (risk.variant)
      showEach(predicatesIn(attributes), risk.variant.adt, false, `\`${name.text}\` needs this, which does not hold`);
  }
  for (const gap of risk.site?.gaps ?? []) {
    const variants = variantsOf(gap);
    const isMissing = variants.every(({ adt, syntax }) =>
      predicatesIn(syntax.attributes).every((each) => holds(each, adt.crate.info)),
    );
    const ofArms = gap.arms.map(({ arm }) => predicatesIn(arm?.syntax.attributes));
    if (!isMissing || ofArms.some((predicates) => predicates.every((each) => holds(each, def.crate.info)))) continue;
    for (const { adt, name, syntax } of variants)
      showEach(predicatesIn(syntax.attributes), adt, true, `this holds, so \`${name}\` is there`);
    showEach(ofArms.flat(), def, false, "this does not hold, so the arm is left out");
  }

  // Also show the `cfg`s that decide whether the code is compiled and what its names mean, and those of arms for other
  // platforms.
  const current = space.currentView();
  // If the `cfg`s of arms and variants explain the finding, those of names are left out, as most are irrelevant to it.
  const isExplained = shown.size > 0;
  const written = [...consulted].flatMap(({ on, sources }) =>
    sources().flatMap(({ predicates, ...source }) => predicates.map((predicate) => ({ on, predicate, ...source }))),
  );
  for (const { on, predicate, crate, anchor } of written) {
    const isThere = holds(predicate, crate.info);
    const isInItem = anchor.file === def.anchor.file && anchor.key === def.anchor.key;
    const isAround = risk.node.surroundings.attributes.some(({ written }) => contains(written, predicate));
    const isRelevant =
      (on === "name" && !isExplained) ||
      (isInItem && (isAround || (!isThere && shown.size === 0 && contains(risk.node, predicate))));
    if (!isRelevant || isThere === holds(predicate, crate.info, current) || (on === "name" && !isThere)) continue;
    show(predicate, anchor, isThere ? "this holds in that configuration" : "this does not hold in that configuration");
  }
  return [...shown.values()].slice(0, MAX_SHOWN);
}
