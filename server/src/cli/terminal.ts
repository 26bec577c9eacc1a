/** What it takes to show a user's text on a terminal without letting it take the terminal over. */

/** Controls, line separators, and the marks that reorder text. */
export const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

const STYLES = {
  error: "1;31",
  warning: "1;33",
  note: "1;32",
  help: "1;36",
  margin: "1;34",
  strong: "1",
  added: "32",
  removed: "31",
} as const;
export type Style = keyof typeof STYLES;
export type Paint = (style: Style, text: string) => string;

export const plain: Paint = (_, text) => text;
export const coloured: Paint = (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`;

export interface Output {
  readonly isTTY?: boolean;
}

export const COLOUR_CHOICES = ["auto", "always", "never"] as const;
export type ColourChoice = (typeof COLOUR_CHOICES)[number];

let colourChoice: ColourChoice = "auto";

export function chooseColour(choice: ColourChoice): void {
  colourChoice = choice;
}

/** The flag comes first, then `NO_COLOR`, then Cargo's variable. */
export function painterFor(output: Output, env = process.env): Paint {
  const choice = colourChoice !== "auto" ? colourChoice : env.NO_COLOR ? "never" : env.CARGO_TERM_COLOR;
  return choice === "always" || (choice !== "never" && output.isTTY && env.TERM !== "dumb") ? coloured : plain;
}

/** One line, with a tab as four spaces and a control as its picture. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    return character === "\t" ? "    " : code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

/** How many cells printable text takes. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += character < "\x80" ? 1 : ZERO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

export function complain(message: string): void {
  // Further lines get a margin, so that none can pass for a message of its own or a command to a CI runner.
  const text = printableLines(message).replaceAll("\n", "\n  | ");
  process.stderr.write(`${painterFor(process.stderr)("error", "error")}: ${text}\n`);
}
