import { analyse } from "../support/analysis";

/** The code blocks of the hover at each match of `place`, as one text each. */
export function hoversAt(source: string, place: RegExp): (string | undefined)[] {
  const { analysis, path } = analyse(source);
  const text = analysis.text(path);
  return [...text.matchAll(place)].map(({ index }) =>
    analysis
      .hover(path, index)
      ?.blocks.flatMap((block) => (block.kind === "code" ? block.text : []))
      .join("\n"),
  );
}

/** The value of the integer constant `X`; undefined if it has none. */
export function valueOfX(source: string): bigint | undefined {
  const [hover] = hoversAt(`${source}\nfn probe() { let _ = (X); }`, /X\); }$/g);
  const digits = /^\w+ = (-?\d+)/.exec(hover)?.[1];
  return digits === undefined ? undefined : BigInt(digits);
}
