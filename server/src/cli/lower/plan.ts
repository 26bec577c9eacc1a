/** What `nevermiss cargo` hands down, through Cargo's environment, to the runs of nevermiss that the shim starts. */

import type { Analysis } from "../../ide/analysis";
import type { Settings } from "../../ide/results";
import { attempt } from "../../support/errors";
import { analysisFor, DISK } from "../analyses";
import type { SourceSearch } from "./sources";

export interface Plan {
  readonly search: SourceSearch;
  readonly settings: Settings;
  /** Where the lowered trees and the shim are kept. */
  readonly folder: string;
}

const VARIABLE = "NEVERMISS_PLAN";

interface HandedDown {
  readonly plan: Plan;
  /** For each variable that was set for Cargo, its value before and after. */
  readonly changes: Readonly<Record<string, { readonly before?: string; readonly after?: string }>>;
}

function handedDown(): HandedDown | undefined {
  return attempt((): HandedDown => JSON.parse(process.env[VARIABLE] ?? ""));
}

export function inheritedPlan(): Plan | undefined {
  return handedDown()?.plan;
}

/** The environment as the user set it, even in a `nevermiss cargo` that another one started, as an xtask does. */
export function usersEnvironment(): NodeJS.ProcessEnv {
  const undone = Object.entries(handedDown()?.changes ?? {})
    .filter(([name, { after }]) => process.env[name] === after)
    .map(([name, { before }]) => [name, before]);
  return { ...process.env, ...Object.fromEntries(undone), [VARIABLE]: undefined };
}

export function analysisAsUser(settings: Settings): Analysis {
  return analysisFor(settings, { ...DISK, env: usersEnvironment() });
}

export function environmentFor(plan: Plan, variables: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const env = usersEnvironment();
  const changes = Object.entries(variables).map(([name, after]) => [name, { before: env[name], after }]);
  return { ...env, ...variables, [VARIABLE]: JSON.stringify({ plan, changes: Object.fromEntries(changes) }) };
}
