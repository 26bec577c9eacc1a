import { limitOfConstant } from "../../values/constants";
import type { BodyContext, Check } from "../check";

/** A constant is evaluated only where its value is needed, so a limit is reported at the pattern that needed it. */
export const constantLimits: Check = {
  rules: [],
  body({ body, reportLimit }: BodyContext): void {
    // Most names in patterns are variables and variants, and asking what they mean would infer the body.
    const isConstantName = (name: string | undefined): boolean => name !== undefined && name === name.toUpperCase();
    const patterns = [
      ...body.nodesOf("IdentPattern").filter(({ name }) => isConstantName(name.text)),
      ...body.nodesOf("PathPattern").filter(({ path }) => isConstantName(path.segments.at(-1)?.name)),
    ];
    for (const pattern of patterns) {
      const resolution = body.resolutionOf(pattern);
      const limit = resolution.kind === "const" ? limitOfConstant(resolution.def, resolution.self) : undefined;
      if (limit) reportLimit(pattern, limit);
    }
  },
};
