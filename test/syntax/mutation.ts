/** Seeded edits of the kinds that typing and pasting make. */

/** Numbers below a bound, from a 32-bit linear congruential generator. */
export function randomSource(seed: number) {
  let state = seed;
  return (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

const SNIPPETS = [
  ..."{}()[]<>;,.:\"'#!|&=_ \n\t\0😀é\ud83d",
  ...["/*", "*/", "//", 'r#"', '"#', "=>", "::", "..", "1.", "0x1.8p", "\r\n", "#[a]", "#![a]", "m!(", "'a"],
  ...[
    "match x {",
    "match x {}",
    "let y = 1;",
    "fn f(",
    "fn f() {}\n",
    "impl T {\n",
    "mod m {",
    "pub ",
    "async ",
    "else",
  ],
];

export function randomEdit(text: string, random: (bound: number) => number) {
  const start = random(text.length + 1);
  const tokenEnd = start + (/^\s*(\w+|.)?/.exec(text.slice(start, start + 80))?.[0].length ?? 0);
  const from = random(text.length + 1);
  switch (random(6)) {
    case 0:
      return { start, end: tokenEnd, text: "" };
    case 1:
      return { start, end: Math.min(text.length, start + random(120)), text: "" };
    case 2:
      return { start, end: start, text: text.slice(from, from + random(120)) };
    case 3:
      return { start, end: tokenEnd, text: SNIPPETS[random(SNIPPETS.length)] };
    case 4:
      return { start, end: start, text: SNIPPETS[random(SNIPPETS.length)] };
    default:
      return { start, end: start, text: random(2) ? " " : "x" };
  }
}

/** Edits `file` at random, often taking edits back so that it passes through sound states as well as broken ones. */
export function editAtRandom(file, steps: number, random: (bound: number) => number, afterEdit: () => void) {
  const undo = [];
  for (let step = 0; step < steps; step++) {
    if (undo.length > 0 && random(5) < 3) {
      file.edit(undo.pop());
    } else {
      const edit = randomEdit(file.text, random);
      undo.push({ start: edit.start, end: edit.start + edit.text.length, text: file.text.slice(edit.start, edit.end) });
      file.edit(edit);
    }
    if (random(20) === 0) file.release();
    if (random(4) > 0) afterEdit();
  }
}
