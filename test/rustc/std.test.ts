import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diagnosticsOf, primarySpan, UNSTABLE } from "../../scripts/toolchain.mjs";
import { moduleClaims, PREAMBLE, variantsOf } from "./std/claims";
import { declarationsIn, leadingGenerics } from "./std/declarations";

const ROOT = join(__dirname, "../../server/std");

const FEATURES = `#![feature(
  f16, f128,
  ascii_char, ascii_char_variants, async_fn_traits, btree_set_entry, c_void_variant, container_error_extra,
  core_intrinsics, coroutine_trait, custom_mir, fmt_internals, formatting_options, hash_set_entry, hint_prefetch,
  io_error_inprogress, io_error_more, io_error_uncategorized, ip, mpmc_channel, never_type,
  non_exhaustive_omitted_patterns_lint, nonzero_internals, one_sided_range, oneshot_channel, panic_backtrace_config,
  pattern, proc_macro_diagnostic, slice_concat_trait, slice_pattern, step_trait, structural_match, try_reserve_kind, try_trait_v2,
  tuple_trait, type_info, unboxed_closures, unix_socket_ancillary_data
)]`.replaceAll("\n", "");

/** Each file, with the real module that has its items: for a private module, that is its parent. */
function* modulesFrom(file: string, folder: string, module: string) {
  const source = readFileSync(file, "utf8");
  const children = declarationsIn(source).filter(({ head, body }) => /\bmod /.test(head) && body === undefined);
  const hidden = children.filter(({ head }) => !head.startsWith("pub")).map(({ head }) => head.slice("mod ".length));
  yield { module, source: hidden.reduce((text, name) => text.replaceAll(`self::${name}::`, "self::"), source) };
  for (const { head } of children) {
    const name = head.split(" ").at(-1);
    const childFile = [`${name}.rs`, `${name}/mod.rs`].map((path) => join(folder, path)).find(existsSync);
    const real = name === "prelude" ? "prelude::rust_2024" : name;
    const path = name === "proc_macro" ? "::proc_macro" : `${module}::${real}`;
    yield* modulesFrom(childFile, join(folder, name), hidden.includes(name) ? module : path);
  }
}

const MODULES = [...modulesFrom(join(ROOT, "lib.rs"), ROOT, "::std")];

/** rustc's errors, each with the line that it is about. */
function errorsIn(lines: string[], header = FEATURES) {
  const all = [header, ...lines, "extern crate proc_macro;"];
  return diagnosticsOf(all.join("\n"), { edition: 2024, env: UNSTABLE })
    .filter(({ level }) => level === "error")
    .map((error) => ({ message: error.message, line: all[primarySpan(error).line_start - 1] }));
}

function enumsIn({ module, source }) {
  return declarationsIn(source).flatMap(({ attributes, head, body }) => {
    const [, kind, name, generics] = /^pub (enum|mod) (\w+)(.*)/.exec(head) ?? [];
    const path = `${module}::${name}`;
    if (kind !== "enum") return kind ? enumsIn({ module: path, source: body ?? "" }) : [];
    const args = leadingGenerics(generics)[0].map((parameter) => (parameter.startsWith("'") ? "'static" : "u8"));
    return [{ path, args, attributes, variants: variantsOf(body) }];
  });
}

const ENUMS = MODULES.flatMap(enumsIn);

test("every declaration agrees with the real one", () => {
  const claims = MODULES.flatMap(({ module, source }) => moduleClaims(source, module));
  expect(claims.length).toBeGreaterThan(3000);
  expect(errorsIn([...PREAMBLE, ...claims])).toEqual([]);
});

test.each([
  "pub enum Ordering { Less, Equal }",
  "#[non_exhaustive] pub enum Ordering { Less, Equal, Greater }",
  "pub enum Ordering { Less = 0, Equal, Greater }",
  "pub struct Reverse<T>(pub Box<T>);",
  "pub fn min<T: Ord>(a: T, b: T) -> Option<T>;",
  "impl u8 { pub const MAX: u8 = 254; }",
  "impl<T> Vec<T> { pub fn len(&mut self) -> usize; }",
  "impl<T> IntoIterator for &Vec<T> { type Item = T; }",
  "impl Copy for String {}",
  "pub use crate::sync::atomic::Ordering;",
])("a wrong declaration would be caught: %s", (source) => {
  expect(errorsIn([...PREAMBLE, ...moduleClaims(source, "::std::cmp")])).toHaveLength(1);
});

test("variants are in the real order, which is that of witnesses", () => {
  // A match without a wildcard names the first variant that it lacks, unless the enum is open to more.
  const isOpen = ({ attributes }) => attributes.includes("non_exhaustive");
  const probes = ENUMS.filter((found) => !isOpen(found)).flatMap(({ path, args, variants }) =>
    variants.flatMap(({ name, attributes }, index) => {
      const arms = variants.slice(0, index).map((earlier) => `${path}::${earlier.name} { .. } => {}`);
      const line = `const _: fn(${path}<${args}>) = |value| match value { ${arms.join(" ")} };`;
      const message = expect.stringMatching(`^[^\`]*\`(\\w+::)*${name}\\b`);
      return attributes.includes("hidden") ? [] : [{ line, message }];
    }),
  );
  expect(errorsIn(probes.map(({ line }) => line))).toEqual(probes);

  const positions = ENUMS.filter((found) => isOpen(found) && found.variants.every(({ fields }) => !fields)).flatMap(
    ({ path, variants }) =>
      variants.map(({ name }, index) => `const _: () = assert!(${path}::${name} as usize == ${index});`),
  );
  expect(errorsIn(positions)).toEqual([]);
});

test("exactly the unstable enums and variants are marked", () => {
  const probes = ENUMS.flatMap(({ path, attributes, variants }) =>
    variants.map((variant) => ({
      line: `const _: () = { use ${path}::${variant.name}; };`,
      marked: (attributes + variant.attributes).includes("#[unstable"),
    })),
  );
  const refused = errorsIn(
    probes.map(({ line }) => line),
    "",
  ).map(({ line }) => line);
  expect(new Set(refused)).toEqual(new Set(probes.filter(({ marked }) => marked).map(({ line }) => line)));
});
