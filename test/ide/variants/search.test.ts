import { relative, sep } from "node:path";
import { expect, test } from "vitest";
import { finished } from "../../../server/src/ide/file-checker";
import { withoutShortcuts } from "../../../server/src/support/shortcuts";
import { applyEdits } from "../../../server/src/support/span";
import { manifest } from "../../history/support";
import { analyse, inWorkspace } from "../../support/analysis";

const nameOf = (path: string) => relative(inWorkspace(""), path).replaceAll(sep, "/");

/** The enum `Key` is in the first file. */
function searchIn(files, variant?: string) {
  const { analysis, fs, path, paths } = analyse(files);
  const subject = { path, label: ["Key"], nth: 0, variant };
  const sources = paths.filter((each) => each.endsWith(".rs"));
  return {
    analysis,
    fs,
    uses: () => finished(analysis.enums.usesOf(subject, sources)),
    actions: () => finished(analysis.enums.actionsOn(subject, sources)),
  };
}

/** A crate in which `prelude` stands beside the enum, and `user` is a file of its own. */
const crateWith = (prelude: string, user: string, variants = "Up, Down, New") => ({
  "src/key.rs": `#[derive(PartialEq, Eq)] pub enum Key { ${variants} }`,
  "src/lib.rs": `mod key;\n${prelude}\nmod user;\npub fn read() -> key::Key { todo!() }`,
  "src/user.rs": user,
  "Cargo.toml": manifest("keys"),
});
const matching = (pattern: string) => `fn f() { match crate::read() { ${pattern} => {} _ => {} } }`;

test.each([
  ["a chain of aliases", "pub use key::Key as K; pub type Button = K;", matching("crate::Button::Up")],
  [
    "an associated type",
    "pub trait T { type Out; } impl T for () { type Out = key::Key; }",
    matching("<() as crate::T>::Out::Up"),
  ],
  ["a glob of a glob", "pub use key::Key::*;", `use super::*; ${matching("Up")}`],
  ["a renamed variant", "pub use key::Key::Up as North;", matching("crate::North")],
  ["a constant", "pub const HOME: key::Key = key::Key::Up;", matching("crate::HOME")],
  ["a macro for the pattern", "macro_rules! north { () => { crate::key::Key::Up } }", matching("north!()")],
  ["a macro for the match", `macro_rules! run { () => { ${matching("crate::key::Key::Up")} } }`, "run!();"],
  [
    "a macro that is given the enum",
    `macro_rules! run { ($k:ty) => { ${matching("<$k>::Up")} } }`,
    "run!(crate::key::Key);",
  ],
  [
    "a macro that is given the variant",
    `macro_rules! run { ($v:ident) => { ${matching("crate::key::Key::$v")} } }`,
    "run!(Up);",
  ],
  [
    "a constant of the enum's own",
    "impl key::Key { pub const HOME: Self = Self::Up; }",
    matching("crate::key::Key::HOME"),
  ],
  ["a path over several lines", "", matching("crate::key::Key ::\n/* up */ Up")],
  ["an import in the body", "", "fn f() { use crate::key::Key::*; match crate::read() { Up => {} _ => {} } }"],
  ["`Self`, in a closure", "", "impl crate::key::Key { fn f(&self) { || match self { Self::Up => 1, _ => 2 }; } }"],
])("a match is found through %s", (_, prelude, user) => {
  const wildcards = () =>
    searchIn(crateWith(prelude, user), "New")
      .uses()
      .flatMap((use) => use.wildcards);
  expect(wildcards()).toHaveLength(1);
  expect(withoutShortcuts(wildcards)).toEqual(wildcards());
});

test("a namesake of the enum is not it, and a file that no target reaches does not count", () => {
  const files = {
    ...crateWith("", "enum Key { Up, Down } fn f(k: Key) { match k { Key::Up => {} _ => {} } }"),
    "tests/fixtures/bad.rs": "fn f(k: keys::Key) { match k { keys::Key::Up => {} } }",
  };
  expect(searchIn(files).uses()).toEqual([]);
});

test("each kind of site is told apart", () => {
  const user = `use crate::{key::Key, read};
    fn f() { let Key::Up = read(); if let Key::New = read() {} let Key::Up = read() else { return }; matches!(read(), Key::Up); }`;
  const uses = searchIn(crateWith("", user), "New").uses();
  expect(uses.map(({ kind, isMissing, namings }) => [kind, isMissing, namings.length]).sort()).toEqual([
    ["let", true, 0],
    ["test", false, 0],
    ["test", false, 0],
    ["test", false, 1],
  ]);
});

test("only the packages that depend on the enum are read, and only bodies that mention it are lowered", () => {
  const member = (name: string, dependency: string, source: string) => ({
    [`${name}/Cargo.toml`]: manifest(
      name,
      dependency && `[dependencies]\n${dependency} = { path = "../${dependency}" }\n`,
    ),
    [`${name}/src/lib.rs`]: source,
  });
  const { analysis, fs, uses } = searchIn({
    "keys/src/lib.rs": "",
    "Cargo.toml": '[workspace]\nmembers = ["*"]\n',
    ...member("keys", "", "pub enum Key { Up, Down }"),
    ...member("facade", "keys", "pub use keys::*;"),
    ...member(
      "app",
      "facade",
      "fn f(k: facade::Key) { match k { facade::Key::Up => {} _ => {} } }\nfn g() { match 1 { _ => {} } }",
    ),
    ...member("other", "", "enum Key { Up }"),
  });
  const labels = [];
  analysis.db.onCompute = (label) => labels.push(label);
  expect(uses().map(({ place }) => nameOf(place.path))).toEqual(["app/src/lib.rs"]);
  expect(fs.reads.map(nameOf)).not.toContain("other/src/lib.rs");
  uses();
  expect(labels.filter((label) => label === "uses of an enum")).toHaveLength(1);
});

/** The files that the last of the actions on `New` changes. */
function afterAction(files) {
  const { analysis, actions } = searchIn(files, "New");
  const edited = finished(analysis.enums.editsOf(actions().at(-1)));
  return edited.map(({ path, edits }) => applyEdits(analysis.text(path), edits)).join("\n");
}

const withArms = (scrutinee: string, arms: string) =>
  `use crate::{key::Key, read}; fn f(c: bool) { match ${scrutinee} { ${arms} } }`;

test.each([
  ["only its own arm, though others are missing", "read()", "Key::Up => (),", "Key::Up => (), Key::New => todo!(),"],
  [
    "in each column",
    "(read(), read())",
    "(Key::Up | Key::Down, Key::Up | Key::Down) => (),",
    "(Key::Up | Key::Down, Key::Up | Key::Down) => (), (Key::New, _) => todo!(), (Key::Up, Key::New) => todo!(), (Key::Down, Key::New) => todo!(),",
  ],
  [
    "above a wildcard, for no more than that arm took",
    "(c, read())",
    "(_, Key::Up) => (), (true, _) => (), (false, other) if c => (), _ => (),",
    "(_, Key::Up) => (), (true, Key::New) => todo!(), (true, _) => (), (false, other) if c => (), (false, Key::New) => todo!(), _ => (),",
  ],
])("an action adds %s", (_, scrutinee, before, after) => {
  expect(afterAction(crateWith("", withArms(scrutinee, before)))).toBe(withArms(scrutinee, after));
});

test("the first variant of an enum gets an arm in an empty match", () => {
  expect(afterAction(crateWith("", withArms("read()", ""), "New"))).toContain("Key::New => todo!()");
});

test("an arm for a variant under a cfg has that cfg", () => {
  const files = crateWith("", withArms("read()", "Key::Up => (),"), "Up, #[cfg(test)] New");
  expect(afterAction(files)).toContain("Key::Up => (), #[cfg(test)] Key::New => todo!(),");
});

test("a match in a macro gets its arm there, once, unless the macro may serve another enum", () => {
  const user = (path: string, arms = "") => `macro_rules! run { ($k:ident, $($v:ident),*) => {
    match $crate::read() {
        ${arms}$(${path}::$v => ()),*
    }
} }
use crate::key::Key; fn f() { run!(Key, Up, Down); run!(Key, Down, Up); }`;
  const path = "$crate::key::Key";
  expect(afterAction(crateWith("", user(path)))).toBe(user(path, `${path}::New => todo!(),\n        `));
  expect(searchIn(crateWith("", user("$k")), "New").actions()).toEqual([]);
});

test("a wildcard in a macro gets an arm above it", () => {
  const user = (arm: string) =>
    `use crate::key::Key; macro_rules! run { ($e:expr) => { match $e { Key::Up => (), ${arm}_ => () } } } fn f() { run!(crate::read()) }`;
  expect(afterAction(crateWith("", user("")))).toBe(user("Key::New => todo!(), "));
});

test("another platform's code gets its arm, and another platform's variant is followed", () => {
  const haiku = '#[cfg(target_os = "haiku")]';
  const user = withArms("read()", "Key::Up | Key::Down => (),");
  expect(afterAction(crateWith(haiku, user))).toContain("Key::New => todo!()");
  const { uses, actions } = searchIn(crateWith("", user, `Up, Down, ${haiku} New`), "New");
  expect(uses().filter(({ isMissing }) => isMissing)).toHaveLength(1);
  expect(actions()).toEqual([]);
});
