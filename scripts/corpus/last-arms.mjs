// Finds the last arm of each match that has no catch-all. In code that compiles without warnings that arm is needed, so
// deleting it is a mistake whatever the types are. Brackets and rustfmt's layout decide, so that our own parser has no say.

const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[\s\S]*?\*\/|\b[bc]?r(#*)"[\s\S]*?"\1|"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\.[^']*)'/g;
const CATCH_ALL = /^(?:ref |mut )*(?!true\b|false\b)[a-z_]\w*$/;

/** Offsets and line breaks stay as they are. A literal becomes zeros. */
function withoutCommentsAndLiterals(text) {
  return text.replace(COMMENT_OR_LITERAL, (found) => found.replace(/[^\n]/g, found[0] === "/" ? " " : "0"));
}

/** For the offset of each opening bracket, that of the one that closes it. */
function closersIn(code) {
  const closers = new Map();
  const open = [];
  for (const { 0: bracket, index } of code.matchAll(/[()[\]{}]/g)) {
    if ("([{".includes(bracket)) open.push(index);
    else closers.set(open.pop(), index);
  }
  return closers;
}

/** The offsets from `start` up to `end` that lie in no brackets. An opening bracket itself is among them. */
function* outermost(closers, start, end) {
  for (let at = start; at < end; at = (closers.get(at) ?? at) + 1) yield at;
}

function lastArmIn(code, closers, brace) {
  const end = closers.get(brace);
  const offsets = [...outermost(closers, brace + 1, end)];
  const arrow = offsets.findLast((at) => code.startsWith("=>", at));
  const indent = /^ *\r?\n(?: *\r?\n)*( +)/.exec(code.slice(brace + 1, end))?.[1];
  if (arrow === undefined || indent === undefined) return undefined;
  const opensArm = (at) => code.startsWith(`\n${indent}`, at) && /[^\s|]/.test(code[at + indent.length + 1]);
  const starts = offsets.filter((at) => at < arrow && opensArm(at));
  const [previous, start] = [starts.at(-2), starts.at(-1)];
  const hasAttribute = [previous, start].some((at) => code[at + indent.length + 1] === "#");
  if (start === undefined || hasAttribute || CATCH_ALL.test(code.slice(start, arrow).trim())) return undefined;
  return { start, end };
}

/** Each has the line of its scrutinee. Those in macros' definitions are left out, and those inside another last arm. */
export function lastArms(text) {
  const code = withoutCommentsAndLiterals(text);
  const closers = closersIn(code);
  const definitions = [...code.matchAll(/\bmacro_rules!\s*[\w#]+\s*/g)].map(({ 0: head, index }) => ({
    start: index,
    end: closers.get(index + head.length),
  }));
  const arms = [];
  for (const { 0: keyword, index } of code.matchAll(/(?<![\w#])match\s+/g)) {
    if ([...definitions, ...arms].some(({ start, end }) => start <= index && index < end)) continue;
    const scrutinee = index + keyword.length;
    let arm;
    for (const at of outermost(closers, scrutinee, code.length)) {
      const isBlockOfScrutinee = /(?:unsafe|async|move|\|) $/.test(code.slice(Math.max(0, at - 7), at));
      if (code[at] === "{" && at > scrutinee && !isBlockOfScrutinee) arm = lastArmIn(code, closers, at) ?? null;
      if (arm !== undefined || code[at] === ";") break;
    }
    if (arm) arms.push({ ...arm, line: code.slice(0, scrutinee).split("\n").length });
  }
  return arms;
}

/** Every other line keeps its number. */
export function withArmsReplaced(text, arms, replacement) {
  return arms
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (rest, { start, end }) =>
        rest.slice(0, start) + rest.slice(start, end).replace(/[^\n]/g, "") + replacement + rest.slice(end),
      text,
    );
}
