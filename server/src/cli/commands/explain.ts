import type { Command } from "commander";
import { explanationOf, RULES, ruleNamed, unknownCodeMessage } from "../../ide/manual";

export function defineExplain(command: Command): void {
  command
    .description("explain a diagnostic code, or list them all")
    .argument("[code]", "such as E0004 or lossy_float_literal")
    .action((code: string | undefined) => {
      if (code === undefined) process.stdout.write(listOfCodes());
      else process.stdout.write(explanationOf(ruleNamed(code) ?? command.error(`error: ${unknownCodeMessage(code)}`)));
    });
}

function listOfCodes(): string {
  const width = Math.max(...RULES.map((rule) => rule.code.length));
  return RULES.map((rule) => `${rule.code.padEnd(width)}  ${rule.level.padEnd(5)}  ${rule.summary}\n`).join("");
}
