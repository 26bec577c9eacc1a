import { createHash } from "node:crypto";

/** Equal for equal bytes, and for plain data that is equal and has its keys in the same order. */
export function digestOf(value: unknown): string {
  // Most answers are `true` or `false`, and stand for themselves.
  if (typeof value === "boolean") return String(value);
  const bytes = value instanceof Uint8Array ? value : (JSON.stringify(value) ?? "");
  const kind = value instanceof Uint8Array ? "b" : "j";
  return kind + createHash("sha256").update(bytes).digest("base64url").slice(0, 22);
}
