import { isDialectName } from "../checks/attributes/dialect";
import { Lexer } from "../syntax";
import { isGateName } from "./attributes";
import { isKindOfMatch } from "./expression-attributes";

/** False if none of its tokens can belong to a form of the dialect. A gate elsewhere may still change its meaning. */
export function mayHoldDialect(text: string): boolean {
  let previous = "";
  for (const lexer = new Lexer(text); lexer.next(); previous = lexer.written) {
    lexer.glue();
    const { kind, written } = lexer;
    const isOurWord = isDialectName(written) || isGateName(written) || isKindOfMatch(written);
    if (kind === "word" && (isOurWord || written === "box" || written === "nevermiss")) return true;
    if (kind === "number" && /^0x.*p/i.test(written)) return true;
    if (written === "!" && previous === "deref") return true;
    // Neither a macro call nor a negation goes on like this.
    if (previous === "!" && (kind === "close" || [",", "|", ":", "=", "=>", "if", "in"].includes(written))) return true;
    // An attribute on an expression.
    if (written === "#" && ![";", "{", "}", "]", ",", "(", "[", ""].includes(previous)) return true;
  }
  return false;
}
