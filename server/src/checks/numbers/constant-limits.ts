import type { IdentPattern, PathPattern, Pattern } from "../../body/nodes";
import { subpatternsOf } from "../../body/walk";
import { isPlain, patternsOf, sitesOf } from "../../matches";
import { limitOfConstant } from "../../values/constants";
import type { BodyContext, Check } from "../check";

/** A constant is evaluated only where its value is needed, so a limit is reported at the pattern that needed it. */
export const constantLimits: Check = {
  rules: [],
  body({ body, reportLimit }: BodyContext): void {
    const patterns = sitesOf(body)
      .flatMap(patternsOf)
      .flatMap(namesIn)
      .filter((name) => !isPlain(body, name));
    for (const pattern of patterns) {
      const resolution = body.resolutionOf(pattern);
      const limit = resolution.kind === "const" ? limitOfConstant(resolution.def, resolution.self) : undefined;
      if (limit) reportLimit(pattern, limit);
    }
  },
};

function namesIn(pattern: Pattern): (IdentPattern | PathPattern)[] {
  const inner = subpatternsOf(pattern).flatMap(namesIn);
  return pattern.kind === "IdentPattern" || pattern.kind === "PathPattern" ? [pattern, ...inner] : inner;
}
