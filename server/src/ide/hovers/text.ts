import type { Block, Inline } from "../results";

export function paragraph(...content: Inline[]): Block {
  return { kind: "paragraph", content };
}

/** Splits a message into text and the code that stands in backticks. */
export function prose(text: string): Inline[] {
  return text.split("`").map((part, index) => (index % 2 === 0 ? part : { code: part }));
}
