import type { IdentPattern, Pattern } from "../../body/nodes";
import { subpatternsOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import { isNeverPattern, mayBeShadowed } from "../../matches";
import { looksLikeVariable } from "../../names/lower-case-names";
import type { Check, Rule } from "../check";
import { isInDamagedMatch } from "./wording";

const example = (pattern: string): string =>
  `fn code(result: Result<u8, u8>) -> u8 {\n    match result {\n        ${pattern} => n,\n    }\n}\n`;

const UNEVEN_ALTERNATIVES: Rule = {
  code: "E0408",
  isSharedWithRustc: true,
  level: "error",
  summary: "A variable that only some alternatives of an or-pattern bind.",
  explanation: `The arm's body runs whichever alternative matched, so each has to give the variable a value. Bind it in all of them,
or split the arm. An alternative with a never pattern is exempt, since it never matches.`,
  example: { wrong: example("Ok(n) | Err(_)"), right: example("Ok(n) | Err(n)") },
};

export const unevenAlternatives: Check = {
  rules: [UNEVEN_ALTERNATIVES],
  body(context) {
    const { body } = context;
    for (const or of body.nodesOf("OrPattern")) {
      const alternatives = or.alternatives.filter((each) => !isNeverPattern(each));
      const bound = alternatives.map((each) => bindingsOf(body, each));
      const all = new Map(bound.flatMap((names) => [...(names ?? [])]).reverse());
      if (all.size === 0 || bound.includes(undefined) || isInDamagedMatch(or)) continue;
      for (const [name, binding] of [...all].slice(-MAX_NAMES)) {
        const node = alternatives[bound.findIndex((names) => !names?.has(name))];
        if (!node || mayBeShadowed(body, binding)) continue;
        context.report({
          rule: UNEVEN_ALTERNATIVES,
          node,
          span: node.expandedFrom ? node.outer : node,
          message: `variable \`${name}\` is not bound in all alternatives`,
          label: `does not bind \`${name}\``,
          notes: looksLikeVariable(name)
            ? []
            : [`no constant or variant named \`${name}\` is in scope, so it is a variable`],
          related: [{ span: binding.name, message: "it is bound here" }],
        });
      }
    }
  },
};

/** Only the first names of one or-pattern are looked at; a long list of variants that lack an import needs no more. */
const MAX_NAMES = 100;

/** Undefined if a part of the pattern could not be read, and so may bind anything. */
function bindingsOf(body: Body, whole: Pattern): Map<string, IdentPattern> | undefined {
  const names = new Map<string, IdentPattern>();
  const visit = (pattern: Pattern): boolean => {
    const parts = subpatternsOf(pattern);
    if (pattern.kind === "ErrorPattern" || pattern.kind === "OpaqueMacroPattern") return false;
    if (pattern.kind === "IdentPattern" && body.resolutionOf(pattern).kind === "binding")
      names.set(pattern.name.text, pattern);
    return parts.every((part) => (pattern.kind === "OrPattern" && isNeverPattern(part)) || visit(part));
  };
  return visit(whole) ? names : undefined;
}
