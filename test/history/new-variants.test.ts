import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withoutShortcuts } from "../../server/src/support/shortcuts";
import { folderWith } from "../support/command";
import { commitAll, gitIn, repositoryWith, writeFiles } from "../support/repository";
import { findingsIn, manifest, since } from "./support";

const shape = (variants: string, name = "Shape") => `pub enum ${name} { ${variants} }\n`;
const drawing = (path = "crate::shape::Shape") =>
  `pub fn draw(s: ${path}) { match s { ${path}::Dot => {} _ => {} } }\n`;
const OLD = "Dot, Line(u8), Ring";

const PACKAGE = {
  "Cargo.toml": manifest("sample", "[features]\nextra = []\n"),
  "src/lib.rs": "pub mod shape;\npub mod draw;\n",
  "src/shape.rs": shape(OLD),
  "src/draw.rs": drawing(),
};
const swallowed = (...variants: string[]) => [`src/draw.rs:1 swallowed_variant ${variants.join(" ")}`];

describe("a change to the list of variants", () => {
  test.each([
    ["added", `${OLD}, Arc(f32)`, swallowed("Shape::Arc(_)")],
    ["two added", `Arc, ${OLD}, Box { side: u8 }`, swallowed("Shape::Arc", "Shape::Box { .. }")],
    ["behind a feature", `${OLD}, #[cfg(feature = "extra")] Arc`, swallowed("Shape::Arc")],
    ["behind another platform's cfg", `${OLD}, #[cfg(target_os = "haiku")] Arc`, swallowed("Shape::Arc")],
    ["behind a cfg that never holds", `${OLD}, #[cfg(any())] Arc`, []],
    ["reordered", "Ring, Dot, Line(u8)", []],
    ["given a field", "Dot, Line(u8, u8), Ring", []],
    ["renamed", "Dot, Stroke(u8), Ring", []],
    ["renamed and reordered", "Circle, Dot, Line(u8)", []],
    ["renamed beside a new one", "Dot, Line(u8), Arc, WideRing", swallowed("Shape::Arc")],
    ["replaced by one with other fields", "Dot, Arc(f32, f32), Ring", swallowed("Shape::Arc(_, _)")],
  ])("%s", (_, variants, expected) => {
    expect(since(PACKAGE, { "src/shape.rs": shape(variants) })).toEqual(expected);
  });

  test("code that only another platform compiles swallows it too", () => {
    const gated = { ...PACKAGE, "src/lib.rs": 'pub mod shape;\n#[cfg(target_os = "haiku")]\npub mod draw;\n' };
    expect(since(gated, { "src/shape.rs": shape(`${OLD}, Arc`) })).toEqual(swallowed("Shape::Arc"));
  });

  test("but not a variant of a platform that does not compile it", () => {
    const gated = { ...PACKAGE, "src/draw.rs": `#[cfg(not(target_os = "haiku"))] ${drawing()}` };
    expect(since(gated, { "src/shape.rs": shape(`${OLD}, #[cfg(target_os = "haiku")] Arc`) })).toEqual([]);
  });

  test("a wildcard in a macro is reported there, once", () => {
    const macro = {
      ...PACKAGE,
      "src/draw.rs": `macro_rules! m { () => { ${drawing()} } }\nmod a { m!(); }\nmod b { m!(); }`,
    };
    expect(since(macro, { "src/shape.rs": shape(`${OLD}, Arc`) })).toEqual(swallowed("Shape::Arc"));
  });

  test("a variant that only lost its cfg is not new", () => {
    const gated = { ...PACKAGE, "src/shape.rs": shape('Dot, Line(u8), #[cfg(target_os = "haiku")] Ring') };
    expect(since(gated, { "src/shape.rs": shape(OLD) })).toEqual([]);
  });

  test("the lines that used a variant tell a rename from a replacement", () => {
    const using = (lines: string) => `${PACKAGE["src/lib.rs"]}fn make() -> shape::Shape {\n${lines}\n}\n`;
    const committed = { ...PACKAGE, "src/lib.rs": using("shape::Shape::Ring") };
    const changed = (lines: string) => ({ "src/shape.rs": shape("Arc, Dot, Line(u8)"), "src/lib.rs": using(lines) });
    expect(since(committed, changed("shape::Shape::Arc"))).toEqual([]);
    expect(since(committed, changed("shape::Shape::Dot"))).toEqual(swallowed("Shape::Arc"));
  });
});

describe("an enum is followed", () => {
  const moved = (variants: string, name = "Shape") => ({
    "src/lib.rs": "pub mod shape;\npub mod draw;\nmod model;\n",
    "src/shape.rs": `pub use crate::model::${name} as Shape;\n`,
    "src/model.rs": shape(variants, name),
  });

  test("to another file", () => {
    expect(since(PACKAGE, moved(OLD))).toEqual([]);
    expect(since(PACKAGE, moved(`${OLD}, Arc`))).toEqual(swallowed("Shape::Arc"));
  });

  test("to another name", () => {
    expect(since(PACKAGE, moved(`${OLD}, Arc`, "Figure"))).toEqual(swallowed("Figure::Arc"));
  });

  test("with a renamed file", () => {
    const renamed = (variants: string) => ({ "src/shape.rs": undefined, "src/shape/mod.rs": shape(variants) });
    expect(since(PACKAGE, renamed(OLD))).toEqual([]);
    expect(since(PACKAGE, renamed(`${OLD}, Arc`))).toEqual(swallowed("Shape::Arc"));
  });

  test("but a new enum has no new variants, though it is like one that stays", () => {
    const copy = {
      "src/draw.rs": drawing("Shape") + shape(`${OLD}, Arc`),
      "src/shape.rs": `${shape(OLD)}// Edited.\n`,
    };
    expect(since(PACKAGE, copy)).toEqual([]);
  });

  test("into a body, and among namesakes", () => {
    const file = (first: string, second: string) =>
      [first, second]
        .map((variants, at) => `fn f${at}() { ${shape(variants).trim()} ${drawing("Shape").trim()} }\n`)
        .join("");
    const found = since(
      { "a.rs": file("Dot, Ring", "Dot, Ring, Arc") },
      { "a.rs": file("Dot, Ring, Arc", "Dot, Ring, Arc") },
    );
    expect(found).toEqual(["a.rs:1 swallowed_variant Shape::Arc"]);
  });

  test("through a macro that has changed in another file", () => {
    const library = (extra: string) =>
      `macro_rules! shapes { ($($v:ident),*) => { pub enum Shape { $($v,)* ${extra} } } }\n${PACKAGE["src/lib.rs"]}`;
    const committed = { ...PACKAGE, "src/lib.rs": library(""), "src/shape.rs": "shapes!(Dot, Ring);\n" };
    expect(since(committed, { "src/lib.rs": library("Arc") })).toEqual(swallowed("Shape::Arc"));
  });
});

describe("in another crate", () => {
  const dependent = (dependency: string) => ({
    "app/Cargo.toml": manifest("app", `[dependencies]\nshapes = ${dependency}\n`),
    "app/src/lib.rs": drawing("shapes::Shape"),
  });
  const ARC = ["app/src/lib.rs:1 swallowed_variant Shape::Arc"];
  const library = (folder: string, variants: string) => ({
    [`${folder}/Cargo.toml`]: manifest("shapes"),
    [`${folder}/src/lib.rs`]: shape(variants),
  });

  test("a member", () => {
    const workspace = {
      "Cargo.toml": '[workspace]\nmembers = ["app", "shapes"]\n',
      ...dependent('{ path = "../shapes" }'),
      ...library("shapes", OLD),
    };
    const root = repositoryWith(workspace, library("shapes", `${OLD}, Arc`));
    expect(findingsIn(root)).toEqual(ARC);
    expect(withoutShortcuts(() => findingsIn(root))).toEqual(ARC);
    commitAll(root);
    expect(findingsIn(root)).toEqual([]);
    expect(withoutShortcuts(() => findingsIn(root))).toEqual([]);
  });

  test("a submodule", () => {
    const root = folderWith();
    const inner = repositoryWith(library(".", OLD), {}, join(root, "shapes"));
    repositoryWith(dependent('{ path = "../shapes" }'), {}, root);
    expect(gitIn(root, "ls-tree", "HEAD", "shapes")).toMatch(/^160000/);
    writeFiles(inner, library(".", `${OLD}, Arc`));
    commitAll(inner);
    expect(findingsIn(root)).toEqual(ARC);
  });

  test("a dependency that the lock file has updated, if both versions are on the disk", () => {
    const published = (version: string, files: object) =>
      Object.entries({ "Cargo.toml": manifest("shapes").replace("0.1.0", version), ...files }).map(([name, text]) => [
        `registry/src/registry.example-0123/shapes-${version}/${name}`,
        text,
      ]);
    const home = folderWith(
      Object.fromEntries([
        ...published("1.1.0", { "src/lib.rs": shape(OLD) }),
        ...published("1.2.0", {
          "src/lib.rs": "mod kinds;\npub use kinds::*;\n",
          "src/kinds.rs": shape(`${OLD}, Arc`),
        }),
      ]),
    );
    const lock = (version: string) => ({
      "app/Cargo.lock": `version = 4\n[[package]]\nname = "app"\nversion = "0.1.0"\ndependencies = ["shapes"]
[[package]]\nname = "shapes"\nversion = "${version}"\nsource = "registry+https://registry.example"\n`,
    });
    const updatedFrom = (version: string) =>
      since(
        { ...dependent('{ version = "1", registry-index = "https://registry.example" }'), ...lock(version) },
        lock("1.2.0"),
        { home },
      );
    expect(updatedFrom("1.1.0")).toEqual(ARC);
    expect(updatedFrom("1.0.0")).toEqual([]);
    expect(updatedFrom("1.2.0")).toEqual([]);
  });
});
