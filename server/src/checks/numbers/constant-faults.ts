import { withParentheses } from "../../body/walk";
import { bodyOf } from "../../infer/body-of";
import { faultOfConstant } from "../../values/constants";
import type { BodyContext, Check } from "../check";
import { reasonFor } from "./constant-arithmetic";
import { FAILED_CONSTANT } from "./rules";

export const constantFaults: Check = {
  rules: [FAILED_CONSTANT],
  body({ body, report }: BodyContext): void {
    const { owner } = body;
    // rustc evaluates an associated constant only where it is used. What a macro was passed is not the constant's code.
    if (owner.kind !== "const" || owner.memberOf || bodyOf(owner)?.root !== body.root) return;
    const found = faultOfConstant(body);
    if (!found) return;
    const reason = found.fault === "assertion" ? "the assertion does not hold" : reasonFor(found);
    const message = `evaluation of \`${owner.name}\` fails: ${reason}`;
    report({ rule: FAILED_CONSTANT, node: found.node, span: withParentheses(found.node), message });
  },
};
