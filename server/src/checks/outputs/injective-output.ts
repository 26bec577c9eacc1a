import type { MatchExpr, Node } from "../../body/nodes";
import { writtenAround } from "../../body/walk";
import { valueText } from "../../matches/value-text";
import { type Clash, type Collision, clashesAmong, type PlacedOutput, runOnSamples } from "../../outputs";
import { withoutReferences } from "../../values/constants";
import type { BodyContext, Check, Rule } from "../check";
import { type Property, requestsFor } from "./requests";
import { reportUnprovable, UNPROVABLE_OUTPUT } from "./unprovable-output";

const example = (last: string): string => `pub fn name(on: bool) -> &'static str {
    #[injective_output]
    match on {
        true => "on",
        false => "${last}",
    }
}
`;

const DUPLICATE_OUTPUT: Rule = {
  code: "duplicate_output",
  level: "deny",
  summary: "An arm whose output repeats an earlier one, or serves several inputs, under `#[injective_output]`.",
  explanation: `A mapping can be undone only if no two inputs give the same output. \`#[injective_output]\`, \`injective_match\` and
\`bijective_match\` ask for that. \`None\`, \`Err\` and arms that diverge lie outside the mapping, and may repeat.
The inputs of a function are its arguments, and the output of a \`fmt\` is the text that it writes.`,
  example: { wrong: example("on"), right: example("off") },
};

const INJECTIVE: Property = {
  attribute: "injective_output",
  keywords: ["injective_match", "bijective_match"],
  needs: "a type with constants to tell apart",
  suits: (type) => (type.kind === "tuple" ? type.elements.length > 0 : type.kind !== "function"),
};

export const injectiveOutput: Check = {
  rules: [DUPLICATE_OUTPUT, UNPROVABLE_OUTPUT],
  body(context) {
    for (const { match, outputs, type } of requestsFor(context, INJECTIVE)) {
      const clashes = clashesAmong(context.body, match, outputs);
      const isSettled = match || clashes.some(({ kind }) => kind === "repeats");
      const tried = isSettled ? undefined : runOnSamples(context.body, new Set(outputs.map(({ expr }) => expr)));
      if (tried === "injective") continue;
      if (tried && !clashes.some(isCertain)) {
        reportCollision(context, tried);
        continue;
      }
      // Outside the subset nothing is said, though equal constants are equal whatever their type is called.
      const shown = clashes.filter((clash) => type.kind !== "unknown" || isCertain(clash));
      const doubts = shown.filter(
        (clash) => !isCertain(clash) && context.levelAt(UNPROVABLE_OUTPUT, clash.output.expr) !== "allow",
      );
      if (doubts.length > 1) reportDoubts(context, match, doubts);
      else for (const clash of shown) reportClash(context, clash);
    }
  },
};

function isCertain({ kind }: Clash): boolean {
  return kind === "repeats" || kind === "shared";
}

/** How many of the outputs in doubt are pointed at. */
const MAX_DOUBTS_SHOWN = 3;

/** The arms of a table are mostly in doubt for one and the same reason, so they share a warning. */
function reportDoubts({ body, report }: BodyContext, match: MatchExpr | undefined, doubts: readonly Clash[]): void {
  const { owner } = body;
  const places = doubts.map(({ output }) => writtenAround(output.expr));
  report({
    rule: UNPROVABLE_OUTPUT,
    node: places[0],
    span: match?.scrutinee.outer ?? (owner.kind === "function" ? owner.item.name : body.root),
    message: `cannot work out whether this ${match ? "match" : "function"} gives each input an output of its own`,
    notes: [`that depends on ${doubts.length} of its outputs`],
    related: places.slice(0, MAX_DOUBTS_SHOWN).map(({ outer }) => ({ span: outer, message: "this one is in doubt" })),
  });
}

function reportCollision({ report }: BodyContext, { inputs, output, expr }: Collision): void {
  const [first, second] = inputs.map((args) => {
    const [only, other] = args.map(withoutReferences);
    return valueText(only && !other ? only : { kind: "tuple", elements: args });
  });
  const node = writtenAround(expr);
  const message = `\`${first}\` and \`${second}\` have the same output: \`${valueText(output)}\``;
  report({ rule: DUPLICATE_OUTPUT, node, span: node.outer, message });
}

function reportClash(context: BodyContext, clash: Clash): void {
  const { report } = context;
  const { expr } = clash.output;
  const placeOf = ({ expr, arms: [arm] }: PlacedOutput): Node =>
    arm && arm.generated === undefined ? arm : writtenAround(expr);
  switch (clash.kind) {
    case "repeats": {
      const isSameArm = clash.earlier.arms[0] === clash.output.arms[0];
      const [earlier, node] = [clash.earlier, clash.output].map((output) =>
        isSameArm ? writtenAround(output.expr) : placeOf(output),
      );
      report({
        rule: DUPLICATE_OUTPUT,
        node,
        span: node?.outer,
        message: `this ${node?.kind === "Arm" ? "arm" : "branch"} repeats an earlier output${named(context, clash.output)}`,
        related: earlier && [{ span: earlier, message: "it is first produced here" }],
      });
      break;
    }
    case "shared":
      report({
        rule: DUPLICATE_OUTPUT,
        node: placeOf(clash.output),
        span: placeOf(clash.output).outer,
        message: `this arm gives several inputs the same output${named(context, clash.output)}`,
        notes: ["give each input an arm of its own, or let those that have no output give `None` or `Err`"],
      });
      break;
    case "may-repeat":
      reportUnprovable(context, expr, "this differs from every other output");
      break;
    case "may-be-shared":
      reportUnprovable(context, expr, "each input that gets here has an output of its own");
  }
}

/** The text of an output that is short enough to quote. */
function named({ textOf }: BodyContext, { expr }: PlacedOutput): string {
  const text = textOf(expr.outer);
  return /^[^\n`]{1,40}$/.test(text) ? `: \`${text}\`` : "";
}
