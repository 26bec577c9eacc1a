import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { applyEdits } from "../../server/src/support/span";
import { repositoryWith } from "../support/repository";
import { baselineOf, findingsIn, manifest, since } from "./support";

/** The lines of the wildcards that take `New`, counted from the first arm. */
function swallowing(scrutinee: string, ...arms: string[]) {
  const file = (variants: string) =>
    `enum E { ${variants} } struct S { e: E } const A: E = E::A;\nfn f(e: E, o: E, c: bool) { match ${scrutinee} {\n${arms.map((arm) => `${arm} => {}`).join("\n")}\n} }`;
  const derived = (variants: string) => ({ "a.rs": `#[derive(PartialEq, Eq)] ${file(variants)}` });
  return since(derived("A, B(u8)"), derived("A, B(u8), New"))
    .filter((finding) => finding.endsWith(" swallowed_variant E::New"))
    .map((finding) => Number(/:(\d+)/.exec(finding)[1]) - 2);
}

test.each([
  ["a wildcard", "e", ["E::A", "_"], [2]],
  ["a binding", "&e", ["E::A", "other"], [2]],
  ["an alternative", "e", ["E::A", "E::B(_) | _"], [2]],
  ["beside a constant", "e", ["A", "_"], [2]],
  ["inside a pattern", "Some(e)", ["Some(E::A)", "Some(_)", "None"], [2]],
  ["around the place", "Some(e)", ["Some(E::A)", "_"], [2]],
  ["the first of two", "Some(e)", ["Some(E::A)", "Some(x)", "_"], [2]],
  ["a field's shorthand", "(S { e })", ["S { e: E::A }", "S { e }"], [2]],
  ["in each column", "(e, o)", ["(E::A, _)", "(_, E::A)", "_"], [1, 2, 3]],
  ["in a slice", "&[e][..]", ["[E::A, ..]", "[_, _]", "[]", "_"], [2, 4]],
  ["what a guard lets through", "e", ["E::A", "E::New if c", "_"], [3]],
  ["not once it has an arm", "e", ["E::A", "E::New", "_"], []],
  ["not under a guard before its arm", "e", ["_ if c", "E::New", "E::A", "E::B(_)"], []],
  ["not where no variant is named", "(e, c)", ["(_, true)", "(_, false)"], []],
  ["not in a column of its own", "(e, o)", ["(E::A, _)", "(E::B(_), x)", "(E::New, _)"], []],
  ["not after a pattern that may be it", "e", ["E::A", "elsewhere::UNKNOWN", "_"], []],
  ["not where it is allowed", "e", ["E::A", "#[allow(swallowed_variant)] _"], []],
])("%s", (_, scrutinee, arms, expected) => {
  expect(swallowing(scrutinee, ...arms)).toEqual(expected);
});

test("a test for one variant swallows nothing", () => {
  const file = (variants: string) => ({
    "a.rs": `enum E { ${variants} }\nfn f(e: E) -> bool { if let E::A = e {} matches!(e, E::A) }`,
  });
  expect(since(file("A, B"), file("A, B, New"))).toEqual([]);
});

const OLD = "Open, Close, Read(u8), Write(u8), KeyDown, Seek, Sync, Idle, Tick, Stop";

/** The priorities of the findings in a function's body, once a variant is put in after `Seek`. */
function priorities(code: string, added = "New") {
  const file = (variants: string) => ({
    "a.rs": `#[derive(Clone, Copy, PartialEq)] enum E { ${variants} } use E::*;\nfn f(mut e: E, o: E) -> Result<u8, ()> { ${code} }`,
  });
  const root = repositoryWith(file(OLD), file(OLD.replace("Seek,", `Seek, ${added},`)));
  const analysis = new Analysis(diskFileSystem);
  analysis.compareWith(baselineOf(root));
  const { diagnostics, failures } = analysis.check(join(root, "a.rs"));
  expect(failures).toEqual([]);
  return diagnostics.filter(({ code }) => code === "swallowed_variant").map(({ priority }) => priority);
}

const MOST = "Open | Close | Read(_) | Write(_) | Idle | Tick";

test.each([
  ["most variants", `match e { ${MOST} => Ok(1), _ => Ok(0) }`, "New", "high"],
  ["a panic", `match e { ${MOST} => Ok(1), _ => { println!(); unreachable!() } }`, "New", "low"],
  ["an error", `Ok(match e { ${MOST} => 1, _ => return Err(()) })`, "New", "low"],
  [
    "an error on one path only",
    `match e { ${MOST} => Ok(1), _ => { if o == Stop { return Err(()); } Ok(0) } }`,
    "New",
    "high",
  ],
  ["a few that are unlike it", "match e { Open | Close => Ok(1), _ => Ok(0) }", "New", "low"],
  ["its neighbour", "match e { Seek | Sync => Ok(1), _ => Ok(0) }", "New", "high"],
  ["a like name", "match e { KeyDown => Ok(1), _ => Ok(0) }", "KeyUp", "high"],
  ["like fields", "match e { Read(n) | Write(n) => Ok(n), _ => Ok(0) }", "Peek(u8)", "high"],
  ["`matches!`", "Ok(matches!(e, Seek | Sync) as u8)", "New", "high"],
  [
    "`matches!` in a macro",
    "macro_rules! m { ($e:expr) => { matches!($e, Seek | Sync) } } Ok(m!(e) as u8)",
    "New",
    "high",
  ],
  ["an assertion", "assert!(matches!(e, Seek | Sync)); Ok(0)", "New", "low"],
  ["`if let`", "if let Some(Seek | Sync) = Some(e) { return Ok(1); } Ok(0)", "New", "high"],
  ["`while let`", "while let Open | Close = e { e = o; } Ok(0)", "New", "low"],
  ["`let else`", "let (Seek | Sync) = e else { return Ok(1) }; Ok(0)", "New", "high"],
  ["`let else` with an error", "let (Seek | Sync) = e else { return Err(()) }; Ok(0)", "New", "low"],
])("the priority with %s", (_, code, added, priority) => {
  expect(priorities(code, added)).toEqual([priority]);
});

const INNER = "match e { Open => Ok(1), _ => Ok(2) }";

test.each([
  `match e { Open | Close => ${INNER}, New => Ok(0), _ => Ok(0) }`,
  `match &e { New => Ok(0), _ => ${INNER} }`,
  `match (e, o) { (New, _) => Ok(0), _ => ${INNER} }`,
  `match o { New => Ok(0), e => ${INNER} }`,
  `match o { e @ (Open | Close) => ${INNER}, New => Ok(0), _ => Ok(0) }`,
  `if e != New { ${INNER} } else { Ok(0) }`,
  `if matches!(e, New) { return Ok(0); } ${INNER}`,
  "if let Open | Close = e { Ok(1) } else if let New = e { Ok(2) } else { Ok(0) }",
  "Ok(matches!(e, Open | Close | New) as u8)",
])("the new variant does not get to the fallback in %s", (code) => {
  expect(priorities(code)).toEqual([]);
});

test.each([
  `match o { New => Ok(0), _ => ${INNER} }`,
  `match e { New => Ok(0), _ => { e = o; ${INNER} } }`,
  `match e { New if o == Stop => Ok(0), New | Open => ${INNER}, _ => Ok(0) }`,
  `if e == New { println!(); } ${INNER}`,
])("it does in %s", (code) => {
  expect(priorities(code)).toEqual(["low"]);
});

test("a variant is marked as reviewed where it is declared", () => {
  const user = "use crate::E;\nfn f(e: E) { match e { E::A => {} _ => {} } }";
  const root = repositoryWith(
    { "Cargo.toml": manifest("p"), "src/lib.rs": "mod user;\nenum E { A, B }", "src/user.rs": user },
    { "src/lib.rs": "mod user;\nenum E { A, B, New }" },
  );
  const analysis = new Analysis(diskFileSystem);
  analysis.compareWith(baselineOf(root));
  const at = user.indexOf("_ =>");
  const actions = analysis.actions(join(root, "src/user.rs"), { start: at, end: at });
  const { elsewhere } = actions.find(({ title }) => title.startsWith("Mark `E::New` as reviewed"));
  expect(findingsIn(root)).toEqual(["src/user.rs:2 swallowed_variant E::New"]);
  for (const { path, edits } of elsewhere) writeFileSync(path, applyEdits(readFileSync(path, "utf8"), edits));
  expect(readFileSync(join(root, "Cargo.toml"), "utf8")).toContain("cfg(nevermiss)");
  expect(findingsIn(root)).toEqual([]);
});
