/** V8 copies a slice that is shorter than this, and makes a longer one a view. */
const SHORTEST_VIEW = 13;

/** A copy, for a slice that will outlive its text: as a view it would keep that whole version of the file alive. */
export function detached(slice: string): string {
  return slice.length < SHORTEST_VIEW ? slice : ` ${slice}`.slice(1);
}

/** A name as rustc compares it: in NFC and without `r#`. */
export function canonicalName(written: string): string {
  const name = written.startsWith("r#") ? written.slice(2) : written;
  return isAscii(name) ? name : name.normalize("NFC");
}

export function isAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false;
  return true;
}

/** Every word that could be a name, once each. */
export function wordsIn(text: string): readonly string[] {
  return [...new Set(text.match(/[_\p{XID_Start}]\p{XID_Continue}*/gu))].map((word) => detached(canonicalName(word)));
}

const ESCAPE = /\r\n|\\(?:x([0-9a-fA-F]{2})|u\{([0-9a-fA-F_]+)\}|\r?\n[ \t\r\n]*|(.))/gs;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

/** What a string or character literal stands for, whatever its prefix. As in rustc, a CRLF in it is a line feed. */
export function quotedValue(literal: string): string {
  const open = literal.search(/["']/);
  if (literal[0] === "r" || (open > 1 && literal[1] === "r")) {
    return literal.slice(open + 1, literal.lastIndexOf('"')).replaceAll("\r\n", "\n");
  }
  return literal.slice(open + 1, -1).replace(ESCAPE, unescaped);
}

function unescaped(whole: string, byte?: string, unicode?: string, single?: string): string {
  if (single !== undefined) return NAMED_ESCAPES[single] ?? single;
  const digits = byte ?? unicode?.replaceAll("_", "");
  if (digits === undefined) return whole === "\r\n" ? "\n" : "";
  const codePoint = Number.parseInt(digits, 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : "\ufffd";
}
