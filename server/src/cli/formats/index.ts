import type { Report } from "../report";
import { coloured, type Output, painterFor, plain } from "../terminal";
import { cargoMessages } from "./cargo";
import { github } from "./github";
import { human, rendered } from "./human";
import { json } from "./json";
import { sarif } from "./sarif";
import { oneLine, short } from "./short";

export type Formatter = (report: Report, output: Output) => string;

export const FORMATS = {
  human: (report, output) => human(report, painterFor(output)),
  json,
  github,
  sarif,
  short: (report, output) => short(report, painterFor(output)),
} satisfies Record<string, Formatter>;

export type Format = keyof typeof FORMATS;

/** By the names that Cargo's `--message-format` has for them. */
export const MESSAGE_FORMATS = {
  human: FORMATS.human,
  short: FORMATS.short,
  json: (report) => cargoMessages(report, (diagnostic) => rendered(diagnostic, report, plain)),
  "json-diagnostic-rendered-ansi": (report) =>
    cargoMessages(report, (diagnostic) => rendered(diagnostic, report, coloured)),
  "json-diagnostic-short": (report) => cargoMessages(report, (diagnostic) => oneLine(diagnostic, plain)),
} satisfies Record<string, Formatter>;
