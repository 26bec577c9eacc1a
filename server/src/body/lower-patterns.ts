import type * as ast from "../syntax";
import { type BodyLowering, type Parent, Stub } from "./lowering";
import type { LiteralPattern, PathPattern, Pattern } from "./nodes";

/** Lowers a pattern, and brings its variables into scope. */
export function bindPattern(lowering: BodyLowering, written: ast.Pattern, parent: Parent): Pattern {
  const pattern = lowerPattern(lowering, written, parent);
  lowering.variables.bind(pattern);
  return pattern;
}

export function lowerPattern(lowering: BodyLowering, written: ast.Pattern, { surroundings }: Parent): Pattern {
  const stub = lowering.enter(written, surroundings);
  if (!stub) return new Stub(written, written, written.generated, surroundings).as(written, { kind: "ErrorPattern" });
  const { syntax } = stub;
  const lower = (part: ast.Pattern): Pattern => lowerPattern(lowering, part, stub);
  switch (syntax.kind) {
    case "IdentPattern": {
      const { kind, name, byRef, mutable, subpattern } = syntax;
      return stub.as(syntax, { kind, name, byRef, mutable, subpattern: subpattern && lower(subpattern) });
    }
    case "LiteralPattern":
    case "PathPattern":
      return lowerValue(stub, syntax);
    case "RangePattern": {
      const [low, high] = [syntax.low, syntax.high].map(
        (end) => end && lowerValue(new Stub<ast.Pattern>(end, end, end.generated, stub.surroundings), end),
      );
      return stub.as(syntax, { kind: syntax.kind, low, high, inclusive: syntax.inclusive });
    }
    case "TupleStructPattern":
      return stub.as(syntax, { kind: syntax.kind, path: syntax.path, elements: syntax.elements.map(lower) });
    case "StructPattern": {
      const fields = lowering.each(syntax.fields, stub, (field) => {
        const { kind, name, pattern } = field.syntax;
        return field.as(field.syntax, { kind, name, pattern: lowerPattern(lowering, pattern, field) });
      });
      return stub.as(syntax, { kind: syntax.kind, path: syntax.path, fields, hasRest: syntax.hasRest });
    }
    case "TuplePattern":
      return stub.as(syntax, { kind: syntax.kind, elements: syntax.elements.map(lower) });
    case "SlicePattern":
      return stub.as(syntax, { kind: syntax.kind, elements: syntax.elements.map(lower) });
    case "OrPattern":
      return stub.as(syntax, { kind: syntax.kind, alternatives: syntax.alternatives.map(lower) });
    case "ReferencePattern":
      return stub.as(syntax, { kind: syntax.kind, mutable: syntax.mutable, inner: lower(syntax.inner) });
    case "BoxPattern":
    case "DerefPattern":
      return stub.as(syntax, { kind: syntax.kind, inner: lower(syntax.inner) });
    case "ConstBlockPattern":
      return stub.as(syntax, { kind: syntax.kind, block: lowering.expr(syntax.block, stub) });
    case "MacroPattern":
      return stub.as(syntax, { kind: "OpaqueMacroPattern", call: syntax.call });
    default:
      return stub.as(syntax, { kind: syntax.kind === "ParenPattern" ? "ErrorPattern" : syntax.kind });
  }
}

function lowerValue(
  stub: Stub<ast.Pattern>,
  syntax: ast.LiteralPattern | ast.PathPattern,
): LiteralPattern | PathPattern {
  return syntax.kind === "PathPattern"
    ? stub.as(syntax, { kind: syntax.kind, path: syntax.path })
    : stub.as(syntax, { kind: syntax.kind, literal: syntax.literal, negative: syntax.negative });
}
