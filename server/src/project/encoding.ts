import { isUtf8 } from "node:buffer";

const UTF_8 = new TextDecoder();

/** The text of a UTF-8 file without its byte-order mark. rustc and Cargo refuse other encodings, and so do we. */
export function decode(bytes: Uint8Array): string | { readonly error: string } {
  const wide = wideEncoding(bytes);
  if (wide) return { error: `it is encoded as ${wide}; save it as UTF-8` };
  const text = UTF_8.decode(bytes);
  if (isUtf8(bytes)) return text;
  const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
  return { error: `line ${line} is not valid UTF-8, and may be encoded as Latin-1; save it as UTF-8` };
}

/** Told by the byte-order mark, or by the zero bytes that go with the first ASCII characters. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (!bytes.subarray(0, 4).some((byte) => byte === 0 || byte >= 0xfe)) return undefined;
  const head = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (/^(fffe0000|0000feff|(?!00)..000000|000000(?!00)..)/.test(head)) return "UTF-32";
  return /^(fffe|feff|((?!00)..00){2}|(00(?!00)..){2})/.test(head) ? "UTF-16" : undefined;
}

/** Whether it begins with UTF-8's byte-order mark. */
export function startsWithMark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}
