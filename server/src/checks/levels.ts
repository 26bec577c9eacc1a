import type { Scope } from "../names/scope";
import type { ActiveAttribute } from "../project/cfg";
import type { LintLevel, LintSetting } from "../project/model";
import { query } from "../query/database";
import type { Level, Rule } from "./check";

/** One thing said about levels: a setting, a lint attribute, or a dialect attribute that a rule may answer to. */
export type Directive = LintSetting | { readonly attribute: string };

const LEVELS: ReadonlyMap<string, LintLevel> = new Map([
  ["allow", "allow"],
  ["expect", "allow"],
  ["warn", "warn"],
  ["deny", "deny"],
  ["forbid", "forbid"],
]);

const NONE: readonly Directive[] = [];

export function directivesIn(attributes: readonly ActiveAttribute[]): readonly Directive[] {
  if (attributes.length === 0) return NONE;
  return attributes.flatMap(({ name, args, condition }): Directive[] => {
    const level = LEVELS.get(name);
    // Under an unknown `cfg` an `allow` may hold, which is enough for silence; the others may not.
    if (condition !== true && level !== "allow") return [];
    if (!level) return args ? [] : [{ attribute: name }];
    return (args ?? []).filter(({ value }) => value === undefined).map((arg) => ({ name: arg.name, level }));
  });
}

/** What the attributes on a scope and on all around it say, outermost first. */
export function directivesAt(scope: Scope): readonly Directive[] {
  if (scope.kind === "module") return moduleDirectives(scope);
  const outer = scope.container ? directivesAt(scope.container) : NONE;
  return scope.attributes.length === 0 ? outer : [...outer, ...directivesIn(scope.attributes)];
}

const moduleDirectives = query(
  "lint levels",
  (module: Scope & { kind: "module" }): readonly Directive[] => [
    ...(module.container ? directivesAt(module.container) : NONE),
    ...directivesIn(module.allAttributes()),
  ],
  { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
);

/** A workspace may list hundreds of Clippy's lints, and each level is found by going through the list. */
export function withoutForeignLints(settings: readonly LintSetting[], rules: readonly Rule[]): readonly LintSetting[] {
  const known = new Set(rules.flatMap(({ code, aliases = [], allowedBy = [] }) => [code, ...aliases, ...allowedBy]));
  return settings.filter(({ name }) => name === "warnings" || known.has(name));
}

/**
 * Later directives win, except over `forbid`. The group `warnings` then sets the level of whatever is left at `warn`,
 * and last comes `--cap-lints`.
 */
export function levelOf(rule: Rule, directives: readonly Directive[], byDefault: Level = rule.level): Level {
  if (rule.level === "error") return "error";
  let level: Level | LintLevel = byDefault;
  let warnings: LintLevel = "warn";
  let cap: LintLevel | undefined;
  for (const directive of directives) {
    if ("attribute" in directive) {
      const set =
        rule.setBy && Object.hasOwn(rule.setBy, directive.attribute) ? rule.setBy[directive.attribute] : undefined;
      if (set && level !== "forbid") level = set;
    } else if (directive.strength === "cap") {
      cap ??= directive.level;
    } else if (directive.strength === "forced") {
      if (directive.name === rule.code || rule.aliases?.includes(directive.name)) return "warn";
    } else if (directive.name === "warnings") {
      if (warnings !== "forbid") warnings = directive.level;
    } else if (level !== "forbid" && (directive.name === rule.code || rule.aliases?.includes(directive.name))) {
      level = directive.level;
    } else if (level !== "forbid" && directive.level === "allow" && rule.allowedBy?.includes(directive.name)) {
      level = "allow";
    }
  }
  const result = level === "warn" ? warnings : level;
  if (cap === "allow" || (cap === "warn" && result !== "allow")) return cap;
  return result === "forbid" ? "deny" : result;
}
