/**
 * Holds the lints that call code dead against every configuration that compiles that code.
 *
 * What rustc says in the current configuration is reported in any case, but the code is offered for removal only if it is
 * dead everywhere. Any other such finding is reported only then.
 */
import type { Check } from "../checks/check";
import { CHECKS } from "../checks/registry";
import type { Outcome, Reported } from "../checks/run-checks";
import { CfgDependency } from "../names/cfg-dependency";
import type { ItemDef } from "../names/defs";
import { platformOptionsOf, possibly, withBuildOptions } from "../project/build-options";
import { evaluateCfg } from "../project/cfg";
import { anyOf, both, type Condition, either, not } from "../project/conditions";
import { hostPlatform } from "../project/platforms";
import type { Span } from "../support/span";
import { Exploration, type ViewResult } from "./exploration";
import { platformsFor } from "./platform-choice";
import type { RunChecks } from "./risks";
import type { ConfigurationSpace } from "./space";
import { definitionIn, existenceOf, type Subject } from "./subject";

const ON_DEAD_CODE = CHECKS.filter(({ rules }) => rules.some((rule) => rule.callsCodeDead));

const KEPT = "another configuration may need it, so it is not offered for removal";

export function callsCodeDead({ rule }: Reported): boolean {
  return rule.callsCodeDead === true;
}

/** What one view says of a finding of the ordinary analysis. */
interface Opinion {
  /** When the code is compiled. */
  readonly compiled: Condition;
  readonly isDead: boolean;
}

/** The outcome of an item in the ordinary analysis, less what other configurations refute. */
export function withDeadCodeConfirmed(
  outcome: Outcome,
  space: ConfigurationSpace,
  subject: Subject,
  run: RunChecks,
): Outcome {
  const claims = outcome.findings.filter(callsCodeDead);
  const exploration = new Exploration(space, subject, (def) => opinionsIn(def, claims, run));
  exploration.visit(space.crate.triple);
  exploration.visitOtherPlatforms(definitionIn(space.crate, subject));
  // An arm may also be there for a variant that a dependency has only on some platform.
  const options = space.listedTriples || space.runsOnHost ? [] : platformOptionsOf(exploration.conditions);
  const usual = options.length > 0 ? platformsFor([], hostPlatform()).map(({ triple }) => triple) : [];
  for (const triple of usual.filter((each) => !exploration.triples.includes(each))) exploration.visit(triple);

  const findings = outcome.findings.flatMap((finding) => {
    const index = claims.indexOf(finding);
    if (index < 0 || isDeadEverywhere(index, exploration, space)) return finding;
    const compiled = exploration.results.find(({ triple }) => triple === space.crate.triple)?.value[index]?.compiled;
    // Without an opinion, the current configuration is one that no command of the package's own gives.
    const isCurrent = compiled === undefined || withBuildOptions(possibly(compiled), space.current) === true;
    return finding.rule.isSharedWithRustc && isCurrent ? withoutRemoval(finding) : [];
  });
  return { ...outcome, findings };
}

function opinionsIn(def: ItemDef, claims: readonly Reported[], run: RunChecks): ViewResult<Opinion[]> {
  const keyOf = (span: Span | undefined): string => `${span?.start} ${span?.end}`;
  const compiled = new Map<string, Condition>(claims.map(({ node }) => [keyOf(node), false]));
  const findCode: Check = {
    rules: [],
    body({ body }) {
      for (const node of body.nodes) {
        const known = compiled.get(keyOf(node));
        if (known !== undefined) compiled.set(keyOf(node), either(known, node.surroundings.assumption));
      }
    },
  };
  const dead = new Set<string>();
  const dependencies = def.db.marksDuring(() => {
    for (const { rule, node } of run(def, [...ON_DEAD_CODE, findCode]).findings) dead.add(rule.code + keyOf(node));
  })(CfgDependency);
  const value = claims.map(({ rule, node }) => ({
    compiled: both(existenceOf(def), compiled.get(keyOf(node)) ?? true),
    isDead: dead.has(rule.code + keyOf(node)),
  }));
  // A finding that is lost while the features are open may come back in each way to settle them.
  const isLost = value.some((opinion) => !opinion.isDead && opinion.compiled !== false);
  return { value, dependencies, toSettle: isLost ? dependencies.map(withConditionsUndecided) : [] };
}

function withConditionsUndecided({ conditions, crate, on, sources, undecided }: CfgDependency): CfgDependency {
  const open = sources().flatMap((source) => source.predicates.map((each) => evaluateCfg(each, source.crate.cfg)));
  return new CfgDependency(conditions, crate, on, sources, undecided.length > 0 ? undecided : open);
}

function isDeadEverywhere(index: number, exploration: Exploration<Opinion[]>, space: ConfigurationSpace): boolean {
  if (exploration.limit) return false;
  return exploration.triples.every((triple) => {
    const opinions = exploration.results
      .filter((each) => each.triple === triple)
      .flatMap(({ value: { [index]: opinion }, given }) => (opinion ? { ...opinion, given } : []));
    const confirmed = opinions.map(({ given, compiled, isDead }) => both(given, isDead || not(possibly(compiled))));
    const [open] = opinions;
    return !open || !space.allows(both(possibly(open.compiled), not(anyOf(confirmed))), triple, "any root");
  });
}

function withoutRemoval(finding: Reported): Reported {
  const { fixes, notes = [] } = finding;
  return {
    ...finding,
    notes: [...notes, KEPT],
    fixes: fixes && ((source) => fixes(source).filter(({ keepsTypes }) => !keepsTypes)),
  };
}
