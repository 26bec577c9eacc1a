import { diagnosticsOf, primarySpan, UNSTABLE } from "../../scripts/toolchain.mjs";

/** `NUMBERS=100000` asks for the full size. */
export const SIZE = Number(process.env.NUMBERS ?? 4000);
export const SEED = Number(process.env.SEED ?? 20_754);

/** rustc's errors in a library, as `line:column code`. Any that is not a lint fails the test. */
export function errorsOf(library: string): string[] {
  return diagnosticsOf(library, { emit: "mir", env: UNSTABLE })
    .filter(({ level }) => level === "error")
    .map((error) => {
      if (!/^[a-z]/.test(error.code?.code ?? "")) throw new Error(error.rendered);
      const { line_start, column_start } = primarySpan(error);
      return `${line_start}:${column_start} ${error.code.code}`;
    });
}
