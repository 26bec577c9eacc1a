import { expect, test } from "vitest";
import { diagnosticsOf, primarySpan, STABLE, stdoutOf, UNSTABLE } from "../../scripts/toolchain.mjs";
import { onPlatform } from "../../server/src/project/build-options";
import { allPlatforms } from "../../server/src/project/platforms";
import {
  crateOfMethod,
  cratesWith,
  mayBeInModule,
  mayBeStandardMember,
  onlyInStdPrelude,
  platformsWith,
} from "../../server/src/project/standard-names";
import table from "../../server/src/project/standard-names.json";

const PATHS = Object.entries(table.modules).flatMap(([module, groups]) =>
  Object.values(groups).flatMap((names) => names.split(" ").map((name) => [...(module.match(/\w+/g) ?? []), name])),
);

/** The lines of which rustc reports an error. */
function refused(header, lines) {
  const diagnostics = diagnosticsOf([header, ...lines].join("\n"), { flags: ["--cap-lints=allow"], env: STABLE });
  const numbers = new Set(diagnostics.map((diagnostic) => primarySpan(diagnostic).line_start - 2));
  return lines.filter((_, index) => numbers.has(index));
}

/** An import that fails hides those of unstable items, so the two kinds of line are compiled apart. */
function expectVerdicts(header, good, bad) {
  expect([good.length, bad.length]).not.toContain(0);
  expect(refused(header, good)).toEqual([]);
  const first = refused(header, bad);
  const rest = bad.filter((line) => !first.includes(line));
  expect(refused(header, rest)).toEqual(rest);
}

const importOf = (crate, path) => `use ${crate}::${path.join("::").replace(/\btry$/, "r#try")} as _;`;
const isOnHost = (path) => path.every((_, index) => onPlatform(platformsWith(path.slice(0, index + 1)), undefined));

test("each name can be imported from the crates that are said to have it, and from no other", () => {
  const [good, bad] = [[], []];
  for (const path of PATHS)
    for (const crate of ["core", "alloc", "std"])
      (cratesWith(path).includes(crate) && isOnHost(path) ? good : bad).push(importOf(crate, path));
  expect(good.length).toBeGreaterThan(1900);
  // rustc is slow to suggest what a failed import may have meant.
  expectVerdicts(
    "extern crate alloc;",
    good,
    bad.filter((_, index) => index % 7 === 0),
  );
});

test("the host has none of the modules that are said to be another platform's", () => {
  const gated = Object.keys(table.platforms).map((path) => path.split("::"));
  const [here, elsewhere] = [true, false].map((wanted) => gated.filter((path) => isOnHost(path) === wanted));
  const imports = (paths) => paths.map((path) => importOf("std", path));
  expect(refused("", imports(here))).toEqual([]);
  expect(refused("", imports(elsewhere))).toEqual(imports(elsewhere));
});

test("a platform has the atomic types that it can load and store, and those of tier 1 and 2 have no others", () => {
  const sizes = { AtomicBool: 8, AtomicU16: 16, AtomicI32: 32, AtomicU64: 64, AtomicUsize: "ptr" };
  const lacking = allPlatforms().filter(({ options, tier }) => !options("target_has_atomic", tier < 3 ? "64" : "8"));
  expect(lacking.length).toBeGreaterThan(20);
  for (const { triple, tier } of lacking) {
    const printed = stdoutOf("rustc", ["--print", "cfg", "--target", triple], { env: UNSTABLE });
    for (const [name, size] of Object.entries(sizes)) {
      const isThere = printed.includes(`target_has_atomic_load_store="${size}"`);
      if (isThere || tier < 3)
        expect(onPlatform(platformsWith(["sync", "atomic", name]), triple), `${name} on ${triple}`).toBe(isThere);
    }
  }
});

test("without std, just its own part of the prelude is out of scope", () => {
  const names = PATHS.flatMap(([first, second, name]) => (first === "prelude" && second === "v1" && name) || []);
  const pathOf = (name) => onlyInStdPrelude(name, "type") ?? onlyInStdPrelude(name, "macro");
  const imports = (some) => some.map((name) => `use ${name === "try" ? "r#try" : name} as _;`);
  // These two are also the names of built-in attributes, so an import tells nothing of the macros.
  const plain = names.filter((name) => name !== "cfg" && name !== "thread_local");
  expectVerdicts("#![no_std]", imports(plain.filter((name) => !pathOf(name))), imports(plain.filter(pathOf)));
  expect(names.filter(pathOf).map((name) => cratesWith(pathOf(name)).at(-1))).not.toContain(undefined);
});

test("without std, a float lacks just the methods that are said to be std's", () => {
  const names = [
    ...table.methodsBeyondCore.float.split(" "),
    "abs",
    "signum",
    "copysign",
    "max",
    "recip",
    "to_bits",
    "clamp",
  ];
  const uses = (some) => some.flatMap((name) => ["f32", "f64"].map((type) => `const _: () = { ${type}::${name}; };`));
  expect(refused("", uses(names))).toEqual([]);
  expect(refused("#![no_std]", uses(names))).toEqual(uses(names.filter((name) => crateOfMethod("float", name))));
});

test.each([
  ["slice", "[u8]", ["len", "sort_unstable", "make_ascii_uppercase"]],
  ["str", "str", ["trim", "parse", "make_ascii_uppercase"]],
])("without alloc, a %s lacks just the methods that are said to be alloc's", (kind, type, ofCore) => {
  const names = [...table.methodsBeyondCore[kind].split(" "), ...ofCore];
  const missing = (header) =>
    diagnosticsOf([header, ...names.map((name) => `const _: () = { <${type}>::${name}; };`)].join("\n"), {
      env: STABLE,
    })
      .filter(({ code }) => code?.code === "E0599")
      .map((error) => names[primarySpan(error).line_start - 2]);
  expect(missing("#![no_std] extern crate alloc;")).toEqual([]);
  expect(missing("#![no_std]")).toEqual(names.filter((name) => crateOfMethod(kind, name)));
});

test("what a glob of a module brings may be unstable or hidden, and is not said to be absent", () => {
  const brought = ["mem::swap", "mem::variant_count", "collections::Bound", "hash::SipHasher13", "fmt::Debug"];
  const absent = ["mem::Cell", "marker::swap", "num::alloc", "io::prelude::Cursor"];
  const split = (path) => [path.split("::").slice(0, -1), path.split("::").at(-1)] as const;
  const lines = [...brought, ...absent]
    .map(split)
    .map(([module, name], index) => `mod m${index} { use std::${module.join("::")}::*; use self::${name} as _; }`);
  const unresolved = diagnosticsOf(lines.join("\n"), { env: STABLE }).filter(({ code }) => code?.code === "E0432");
  expect(unresolved.map((error) => [...brought, ...absent][primarySpan(error).line_start - 1])).toEqual(absent);
  expect([...brought, ...absent].filter((path) => mayBeInModule(...split(path)))).toEqual(brought);
  expect(["to_vec", "MAX", "try_collect", "frobnicate"].map(mayBeStandardMember)).toEqual([true, true, true, false]);
});
