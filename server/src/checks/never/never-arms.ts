import type { Arm, Pattern } from "../../body/nodes";
import { subpatternsOf, writtenAround } from "../../body/walk";
import { isNeverPattern } from "../../matches";
import type { BodyContext, Check, Fix, Rule } from "../check";
import { completeBodilessArm, trimNeverArm } from "../fixes/never";
import { isInDamagedMatch } from "../patterns/wording";
import { neverExample } from "./example";

const RIGHT = neverExample("Void", "Err(!),");

const NEVER_PATTERN_BODY: Rule = {
  code: "never_pattern_body",
  isSharedWithRustc: true,
  level: "error",
  summary: "An arm with a never pattern and a body.",
  explanation:
    "No value matches the arm, so its body could never run. Leave the body out. `matches!` always supplies one.",
  example: { wrong: neverExample("Void", "Err(!) => 0,"), right: RIGHT },
};

const NEVER_PATTERN_GUARD: Rule = {
  code: "never_pattern_guard",
  isSharedWithRustc: true,
  level: "error",
  summary: "An arm with a never pattern and a guard.",
  explanation: "No value matches the arm, so its guard could never run. Leave the guard out.",
  example: { wrong: neverExample("Void", "Err(!) if true,"), right: RIGHT },
};

const MATCH_ARM_WITHOUT_BODY: Rule = {
  code: "match_arm_without_body",
  isSharedWithRustc: true,
  level: "error",
  summary: "An arm that has no body and is not a never pattern.",
  explanation: "Only an arm that no value can match may go without `=>` and a body, and it has to say so with `!`.",
  example: { wrong: neverExample("Void", "Err(_)"), right: RIGHT },
};

export const neverArms: Check = {
  rules: [NEVER_PATTERN_BODY, NEVER_PATTERN_GUARD, MATCH_ARM_WITHOUT_BODY],
  body(context) {
    const { body } = context;
    const hasNever = body.nodesOf("NeverPattern").length > 0;
    for (const arm of body.nodesOf("Arm")) {
      if ((hasNever || !arm.body) && !isInDamagedMatch(arm)) checkArm(context, arm);
    }
  },
};

function checkArm(context: BodyContext, arm: Arm): void {
  const { body } = context;
  const related = [{ span: arm.pattern, message: "no value matches this" }];
  const fixes = (): Fix[] => trimNeverArm(arm);
  if (!isNeverPattern(arm.pattern)) {
    if (arm.body || isPartlyUnread(arm.pattern)) return;
    const notes = ["only an arm with a never pattern, such as `Err(!)`, may go without one"];
    context.report({
      rule: MATCH_ARM_WITHOUT_BODY,
      node: arm,
      message: "this arm has no body",
      notes,
      fixes: () => completeBodilessArm(body, arm),
    });
  } else if (arm.body) {
    const message = "an arm with a never pattern takes no body";
    // The body that `matches!` supplies is reported at the call.
    const node = writtenAround(arm.body);
    context.report({
      rule: NEVER_PATTERN_BODY,
      node,
      span: node.outer,
      message,
      label: "this can never run",
      related,
      fixes,
    });
  } else if (arm.guard) {
    const message = "an arm with a never pattern takes no guard";
    context.report({
      rule: NEVER_PATTERN_GUARD,
      node: arm.guard,
      span: arm.guard.outer,
      message,
      label: "this can never run",
      related,
      fixes,
    });
  }
}

/** A macro that was not expanded may stand for a never pattern. */
function isPartlyUnread(pattern: Pattern): boolean {
  const parts = subpatternsOf(pattern);
  if (parts.length > 0) return parts.some(isPartlyUnread);
  return pattern.kind === "OpaqueMacroPattern" || pattern.kind === "ErrorPattern";
}
