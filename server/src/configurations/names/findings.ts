/** A confirmed risk as a finding: where it stands, and what it says of the declaration. */
import type { NameRisk, Restriction } from "../../availability";
import type { Level, Related } from "../../checks/check";
import { directivesAt, directivesIn, levelOf } from "../../checks/levels";
import { inDefinition } from "../../checks/macro-definitions";
import { NAME_RULES } from "../../checks/missing-names";
import { ANALYSIS_LIMIT, limitMessage } from "../../checks/not-checked";
import { BROKEN_CONFIGURATION } from "../../checks/other-configurations";
import type { Reported } from "../../checks/run-checks";
import { definitionSiteOf } from "../../expand/placement";
import type { ItemDef } from "../../names/defs";
import { evaluateCfg } from "../../project/cfg";
import type { LintSetting } from "../../project/model";
import { cratesWith } from "../../project/standard-names";
import type { Limit } from "../../support/limits";
import type { Span } from "../../support/span";
import { canonicalName, Lexer } from "../../syntax";
import type { ConfigurationSpace, Invocation } from "../space";
import { nameFixes } from "./fixes";

/** More findings of one configuration in a file would bury the others. */
const MOST_IN_A_FILE = 10;
const MOST_DECLARATIONS = 4;

/** `invocation` is undefined for the current configuration. */
export function errorOf(
  risk: NameRisk,
  def: ItemDef,
  space: ConfigurationSpace,
  invocation: Invocation | undefined,
): Reported {
  const restrictions = risk.suppliers.flatMap(({ restriction }) => restriction ?? []);
  const { kind } = space.crate.origin.target;
  const related = declarationsOf(risk, space, invocation);
  const site = definitionSiteOf(risk.span);
  return {
    rule: NAME_RULES[risk.code],
    level: "error",
    def,
    node: risk.node,
    span: spanOf(risk, def),
    message: risk.message,
    notes: [...new Set(restrictions.flatMap((each) => noteOn(each, risk.name)))],
    related,
    inDefinition: site && inDefinition(site, related),
    // A test or an example that lacks a feature lacks it throughout.
    foldsAfter: kind === "lib" || kind === "bin" || kind === "build" ? MOST_IN_A_FILE : 1,
    fixes: (source) => nameFixes(risk, invocation, { def, space, source, locate: (each) => spanOf(each, def) }),
  };
}

function noteOn(restriction: Restriction, name: string): string[] {
  switch (restriction.kind) {
    case "dependency":
      return [`Cargo.toml does not make \`${restriction.key}\` a dependency there`];
    case "platform":
      return [`the standard library has \`${name}\` on some platforms only`];
    case "no_std": {
      const [crate] = cratesWith(restriction.path);
      const advice = crate ? `; \`${name}\` is \`${[crate, ...restriction.path].join("::")}\`` : "";
      return [name === "alloc" ? "`alloc` needs an `extern crate alloc;`" : `the crate is \`no_std\` there${advice}`];
    }
    case "cfg":
      return [];
  }
}

/** The `cfg`s that take the name away in that configuration; for a clash or a part that is left out, those that hold. */
function declarationsOf(risk: NameRisk, space: ConfigurationSpace, invocation: Invocation | undefined): Related[] {
  const view = invocation ? space.viewOf(invocation) : space.currentView();
  const sources = risk.suppliers.flatMap(({ restriction }) =>
    restriction?.kind === "cfg" ? restriction.sources() : [],
  );
  const all = sources.flatMap(({ crate, anchor, predicates }) =>
    predicates.map((span) => ({ anchor, span, holds: evaluateCfg(span, view.optionsOf(crate.info)) === true })),
  );
  const failing = all.filter(({ holds }) => !holds);
  const shown = new Map<string, Related>();
  for (const { anchor, span, holds } of failing.length > 0 ? failing : all) {
    const message = holds
      ? `this holds, so \`${risk.name}\` is there`
      : `\`${risk.name}\` needs this, which does not hold`;
    shown.set([anchor.file.path, anchor.key, span.start].join(), { anchor, span, message });
  }
  return [...shown.values()].slice(0, MOST_DECLARATIONS);
}

/** The segments of a path have no spans of their own, so the name is looked for in the text. */
function spanOf({ span, at, name }: NameRisk, { anchor: { file, key } }: ItemDef): Span {
  const syntax = file.peek();
  const origin = (key !== undefined && syntax?.spanOf(key)?.start) || 0;
  let found: Span | undefined;
  const lexer = new Lexer(syntax?.text.slice(origin + span.start, origin + span.end) ?? "");
  while (at !== "whole" && !(found && at === "first") && lexer.next()) {
    if (lexer.kind === "word" && canonicalName(lexer.written) === name)
      found = { start: span.start + lexer.start, end: span.start + lexer.end };
  }
  return found ?? { start: span.start, end: span.end };
}

/** Of two uses of a name in one item, the earlier is the finding. */
export function withFurtherUse(a: Reported, b: Reported): Reported {
  if (a.span.start === b.span.start) return a;
  const [first, second] = a.span.start < b.span.start ? [a, b] : [b, a];
  const uses = (second.related ?? []).filter(({ message }) => message === FURTHER_USE);
  const related = [...(first.related ?? []), { span: second.span, message: FURTHER_USE }, ...uses];
  return {
    ...first,
    related: [...new Map(related.map((each) => [[each.anchor?.key, each.span.start].join(), each])).values()],
  };
}

const FURTHER_USE = "it is used here too";

export function levelAt({ scope, node }: NameRisk, lints: readonly LintSetting[], rule = BROKEN_CONFIGURATION): Level {
  const inBody = directivesIn(node?.surroundings.attributes ?? []);
  return levelOf(rule, [...scope.crate.info.lints, ...lints, ...directivesAt(scope), ...inBody]);
}

export function limitAt(
  risk: NameRisk,
  def: ItemDef,
  limit: Limit,
  lints: readonly LintSetting[],
): Reported | undefined {
  const level = levelAt(risk, lints, ANALYSIS_LIMIT);
  return level === "allow"
    ? undefined
    : { rule: ANALYSIS_LIMIT, level, def, span: spanOf(risk, def), message: limitMessage(limit) };
}
