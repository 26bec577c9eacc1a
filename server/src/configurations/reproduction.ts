/** From a formula under which code fails to a cargo command that shows it. */

import type { Level } from "../checks/check";
import { BROKEN_CONFIGURATION } from "../checks/other-configurations";
import type { Reported } from "../checks/run-checks";
import { possibly, withBuildOptions } from "../project/build-options";
import { allOf, both, type Condition, not, option, optionsOf } from "../project/conditions";
import { LIMITS, type Limit } from "../support/limits";
import type { Triple } from "./platform-choice";
import { type Refusing, refusalOf } from "./refusals";
import type { ConfigurationSpace, Invocation } from "./space";
import { circumstancesOf, commandFor, configurationOf } from "./wording";

/** The checks may fail to confirm a risk because something else is unknown. It is dropped after this many configurations. */
const MAX_TRIES = 3;

/** The nearest invocation that meets the goal and that no package refuses, or the limit that ended the search. */
export function nearestSupported(
  space: ConfigurationSpace,
  goal: Condition,
  triple: Triple,
  refusing: Refusing = "clashes too",
): Invocation | Limit | undefined {
  let wanted = goal;
  for (let left: number = LIMITS.configurations.value; left > 0; left--) {
    const invocation = space.nearest(wanted, triple);
    if (typeof invocation === "string") return invocation === "limit" ? LIMITS.cfgWork : undefined;
    const refusal = refusalOf(invocation, space, refusing);
    if (refusal === false) return invocation;
    wanted = both(wanted, not(refusal));
  }
  return LIMITS.configurations;
}

/** Invocations that meet the goal, the nearest first. Each sets the goal's options otherwise than those before it. */
export function* invocationsFor(
  space: ConfigurationSpace,
  goal: Condition,
  nearest: (goal: Condition) => Invocation | undefined,
): Generator<Invocation> {
  let left = goal;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const invocation = nearest(left);
    if (!invocation) return;
    yield invocation;
    const valuation = space.valuationOf(invocation);
    const asTried = [...optionsOf([left])]
      .map(option)
      .map((each) => (withBuildOptions(each, valuation) ? each : not(each)));
    left = both(left, not(allOf(asTried)));
  }
}

/** Whether code under a feature or `cfg(test)` fails whenever it is compiled. That is reported as an ordinary error. */
export function failsWheneverBuilt(space: ConfigurationSpace, compiled: Condition, goal: Condition): boolean {
  const withNothingTakenAway = withBuildOptions(compiled, (each) => space.current(each) || undefined);
  return withNothingTakenAway !== false && !space.allows(both(compiled, not(possibly(goal))), space.crate.triple);
}

/** An error of another configuration, as the finding that says so. */
export function asBroken(error: Reported, level: Level, invocation: Invocation, space: ConfigurationSpace): Reported {
  const cause = error.rule.code;
  const command = commandFor(invocation, cause, space);
  const circumstances = circumstancesOf(invocation, space);
  return {
    ...error,
    rule: BROKEN_CONFIGURATION,
    level: level === "allow" ? "warn" : level,
    cause,
    message: `this fails ${circumstances}: ${error.message}`,
    notes: [...(error.notes ?? []), `to see it, run \`${command}\``],
    reproduction: { circumstances, error: error.message, command, configuration: configurationOf(invocation, space) },
  };
}
