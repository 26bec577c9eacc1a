// Cargo holds each entry of known-macros.ts against the real macro. ALL_MACROS=1 adds those that take long to build.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cargoDiagnostics, primarySpan, stdoutOf } from "../../scripts/toolchain.mjs";
import { knownMacros, SHOWING } from "../../server/src/expand/known-macros";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { lineAt } from "../support/analysis";
import { folderWith, ROOT } from "../support/command";
import * as samples from "./known-macros/samples";

const PACKAGE = Object.fromEntries(
  ["Cargo.toml", "Cargo.lock"].map((name) => [name, readFileSync(join(__dirname, "known-macros", name), "utf8")]),
);
const hasAll = process.env.ALL_MACROS === "1";
const FLAGS = [
  ...["--locked", "--lib", "--target-dir", join(ROOT, ".cache/known-macros")],
  ...(hasAll ? ["--all-features"] : []),
];
/** It lets rustc print the expansion. Build scripts watch it, so a run without it would build everything again. */
const env = { RUSTC_BOOTSTRAP: "known_macros" };
const OPTIONAL = [...PACKAGE["Cargo.toml"].matchAll(/^(\S+) = .*optional = true/gm)].map(
  ([, name]) => new RegExp(`\\b${name.replaceAll("-", "_")}::`),
);

const FORMS = { attribute: samples.ATTRIBUTES, derive: samples.DERIVES, call: samples.CALLS };

const mistakes = (scrutinee, type) => `
match ${scrutinee} { ${type}::A => {} }
match ${scrutinee} { ${type}::A | ${type}::B => {} _ => {} }
`;

/** Each is a module of its own. */
const MODULES = [
  ...Object.entries(FORMS).flatMap(([form, byEntry]) =>
    Object.entries(byEntry).flatMap(([entry, texts]) =>
      [texts].flat().map((text) => ({ entry, form, effect: knownMacros(form).get(entry), text })),
    ),
  ),
  ...Object.values(samples.SHOWING).flatMap((byName) =>
    Object.entries(byName).map(([entry, text]) => ({ entry, effect: "shows", text })),
  ),
  ...Object.entries(samples.REWRITTEN).map(([entry, text]) => ({ entry, effect: "rewrites", text })),
]
  .filter(({ text }) => hasAll || !OPTIONAL.some((crate) => crate.test(text)))
  .map((sample, index) => ({
    ...sample,
    name: `m${index}`,
    text: sample.text
      .replace("BODY", mistakes("crate::plain()", "crate::Plain"))
      .replace("ON_PROBE", `fn f(probe: Probe) { ${mistakes("probe", "Probe")} }`),
  }));

const written = () =>
  folderWith({
    ...PACKAGE,
    "src/lib.rs": [
      "#![allow(dead_code, unused_variables, unused_must_use, non_snake_case)]",
      "pub enum Plain { A, B }\npub fn plain() -> Plain { Plain::A }",
      ...MODULES.map(({ name }) => `mod ${name};`),
    ].join("\n"),
    ...Object.fromEntries(MODULES.map(({ name, text }) => [`src/${name}.rs`, text])),
  });

// A macro that is listed as rewriting code leaves it undecided, which cannot be a false finding.
test("every entry that vouches for a macro has a sample", () => {
  for (const [form, byEntry] of Object.entries(FORMS)) {
    const vouching = [...knownMacros(form)].filter(([, effect]) => effect !== "rewrites").map(([entry]) => entry);
    expect(Object.keys(byEntry).sort()).toEqual(vouching.sort());
  }
  for (const [crate, { names }] of SHOWING) expect(Object.keys(samples.SHOWING[crate])).toEqual([...names]);
});

test("our findings in what a known macro is given are rustc's", () => {
  const cwd = written();
  const { diagnostics, stderr } = cargoDiagnostics(["check", "--profile=test", ...FLAGS], { cwd, env });
  const theirs = diagnostics.filter(
    (each) => primarySpan(each) && (each.level === "error" || each.code?.code === "unreachable_patterns"),
  );
  expect(
    theirs.filter(({ level, code }) => level === "error" && code?.code !== "E0004").map((each) => each.rendered),
  ).toEqual([]);
  expect(theirs.length, stderr).toBeGreaterThan(MODULES.length);

  const analysis = new Analysis(diskFileSystem, { allFeatures: hasAll });
  for (const { entry, name, text } of MODULES) {
    const expected = theirs
      .filter((each) => primarySpan(each).file_name === join("src", `${name}.rs`))
      .map((each) => `${primarySpan(each).line_start} ${each.code.code}`);
    const ours = analysis.check(join(cwd, "src", `${name}.rs`)).diagnostics;
    expect
      .soft(new Set(ours.map(({ start, code }) => `${lineAt(text, start)} ${code}`)), entry)
      .toEqual(new Set(expected));
  }
});

test("a macro that keeps code gives a type no members, and an attribute adds no item", () => {
  const args = ["rustc", "--profile=check", ...FLAGS, "--", "--test", "-Zunpretty=expanded"];
  const expanded = stdoutOf("cargo", args, { cwd: written(), env });
  for (const { entry, form, name, text } of MODULES.filter(({ effect }) => effect === "keeps")) {
    const [module] = new RegExp(`^mod ${name} \\{.*?^\\}`, "ms").exec(expanded);
    const added = [...module.matchAll(/^ {4}(?:pub\S* )?(?:struct|enum|mod|trait|type|fn) ([^\W_]\w*)/gm)]
      .map(([, item]) => item)
      .filter((item) => form === "attribute" && !new RegExp(`\\b${item}\\b`).test(text));
    const members = module.match(/\bimpl(<[^>]*>)?\s+Probe\b[^{]*\{/g)?.filter((header) => !/\bfor\b/.test(header));
    expect.soft([...added, ...(members ?? [])], entry).toEqual([]);
  }
});
