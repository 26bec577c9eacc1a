// Writes server/src/project/standard-names.json. rustup's `rust-docs` component proposes the names, and rustc says which
// of them stable code can import from each crate. The documentation alone decides within another platform's modules.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { diagnosticsOf, primarySpan, STABLE, stdoutOf, UNSTABLE } from "./toolchain.mjs";

const CRATES = ["core", "alloc", "std"];

const rustc = (args, env) => stdoutOf("rustc", args, { env });
const docs = join(rustc(["--print", "sysroot"]).trim(), "share/doc/rust/html");
const page = (...path) => readFileSync(join(docs, ...path), "utf8");

/** The pages below a folder, less those of intrinsics and of portable SIMD, in which no name is looked up. */
const pagesIn = (...path) =>
  readdirSync(join(docs, ...path), { recursive: true })
    .filter((name) => name.endsWith(".html") && !/\b(arch|stdarch|simd)\b/.test(name))
    .map((name) => [...path, name]);

/** The source on a page, without comments that have a line to themselves. */
const sourceOn = (...path) =>
  page(...path)
    .replace(/<a href=#\d+ [^>]*>\d+<\/a>|<[^>]*>/g, "")
    .replaceAll("&quot;", '"')
    .replace(/^\s*\/\/.*/gm, "");

const listOf = (names) => [...new Set(names)].sort().join(" ");

/** The entries of a module's page. `target` is the path at which the item is documented. */
function entriesOf(path) {
  return [...page(...path, "index.html").matchAll(/<dt(?: id="reexport\.(\w+)[^"]*")?>(.*?)<\/dt>/g)].flatMap(
    ([, reexport, html]) => {
      const [, kind, target] = /title="(\w+) ([\w:]+)"/.exec(html) ?? [];
      const name = reexport ?? target?.split("::").at(-1);
      if (!name || kind === "keyword" || (kind === "primitive" && path.length === 1)) return [];
      return [{ name, kind, target: target?.split("::"), isStable: !html.includes("stab unstable") }];
    },
  );
}

/** The stable paths under a module. The thousands of intrinsics in the modules of `arch` are left out. */
function documentedPaths(path, at = path) {
  return entriesOf(at).flatMap(({ name, kind, target, isStable }) => {
    if (!isStable) return [];
    const isOpened = kind === "mod" && path.at(-1) !== "arch" && existsSync(join(docs, ...target, "index.html"));
    return [[...path, name], ...(isOpened ? documentedPaths([...path, name], target) : [])];
  });
}

/** The lines that compile. Each round drops those with errors, since rustc stops after the first phase that has any. */
function accepted(header, lines) {
  const source = [header, ...lines].join("\n");
  const errors = diagnosticsOf(source, { flags: ["--cap-lints=allow"], env: STABLE }).filter(
    (d) => d.level === "error",
  );
  const refused = new Set(errors.map((error) => primarySpan(error).line_start - 2));
  const rest = lines.filter((_, index) => !refused.has(index));
  if (errors.length > 0 && rest.length === lines.length) throw new Error(errors[0].rendered);
  return errors.length === 0 ? new Set(lines) : accepted(header, rest);
}

const importOf = (crate, path) => `use ${crate}::${path.replace(/\btry$/, "r#try")} as _;`;

/** Maps a module's path to its names, grouped by the initials of the crates that have them. */
function modules() {
  const documented = new Set(CRATES.flatMap((crate) => documentedPaths([crate])).map((path) => path.join("::")));
  const paths = [...new Set([...documented].map((path) => path.replace(/^\w+::/, "")))].sort();
  const imports = accepted(
    "extern crate alloc;",
    CRATES.flatMap((crate) => paths.map((path) => importOf(crate, path))),
  );
  const groups = {};
  for (const path of paths) {
    const platformModule = /^(os|arch)::\w+/.exec(path)?.[0];
    const isForeign = platformModule !== undefined && !imports.has(importOf("std", platformModule));
    const has = (crate) => (isForeign ? documented.has(`${crate}::${path}`) : imports.has(importOf(crate, path)));
    // std has the whole of `core::arch`, and documents none of it.
    const crates = CRATES.filter((crate) =>
      has(isForeign && crate === "std" && path.startsWith("arch") ? "core" : crate),
    );
    if (crates.length === 0) continue;
    const [, parent = "", name] = /^(?:(.*)::)?(\w+)$/.exec(path);
    const initials = crates.map((crate) => crate[0]).join("");
    groups[parent] ??= {};
    groups[parent][initials] = [groups[parent][initials], name].filter(Boolean).join(" ");
  }
  return groups;
}

/** Each module of a source file that is under a `cfg`, with its predicate outside rustdoc. */
function gatedModules(parent, file) {
  const code = sourceOn("src", `${file}.html`).replace(/\s+/g, "");
  return [...code.matchAll(/((?:#\[[^\]]*\])+)pubmod(\w+)/g)].flatMap(([, attributes, name]) => {
    const predicates = [...attributes.matchAll(/#\[cfg\(([^\]]*)\)\]/g)].map(([, predicate]) => predicate);
    const real = predicates.filter((predicate) => !/^(not\()?all\(doc,/.test(predicate));
    if (real.length > 1) throw new Error(`${parent}::${name} has several cfgs`);
    return real.map((predicate) => [`${parent}::${name}`, predicate.replace(/,doc\b/, "")]);
  });
}

/**
 * An atomic type is there if the platform can load and store it, which only an unstable option tells. So the predicate
 * adds to `target_has_atomic` the architectures with a platform that has the type and no compare-and-swap.
 */
function atomics() {
  const printed = rustc(["--print", "target-list"]).trim().split("\n");
  const platforms = printed.map((triple) => rustc(["--print", "cfg", "--target", triple], UNSTABLE).split("\n"));
  const types = { 8: ["Bool", "I8", "U8"], 16: ["I16", "U16"], 32: ["I32", "U32"], 64: ["I64", "U64"] };
  return Object.entries({ ...types, ptr: ["Ptr", "Isize", "Usize"] }).flatMap(([size, names]) => {
    const full = `target_has_atomic="${size}"`;
    const others = platforms
      .filter((options) => options.includes(`target_has_atomic_load_store="${size}"`) && !options.includes(full))
      .map((options) => {
        const arch = options.find((option) => option.startsWith("target_arch="));
        return options.includes('target_has_atomic="8"') ? arch : `all(${arch},not(target_has_atomic="8"))`;
      });
    return names.map((name) => [`sync::atomic::Atomic${name}`, `any(${[full, ...new Set(others)].join()})`]);
  });
}

/** Those of `names` that compile in `usedAs` with std, and not without it. */
function needingStd(names, usedAs) {
  const [withStd, without] = ["", "#![no_std]"].map((header) => accepted(header, names.map(usedAs)));
  return names.filter((name) => withStd.has(usedAs(name)) && !without.has(usedAs(name)));
}

function prelude() {
  const types = entriesOf(["std", "prelude", "v1"]).filter(({ kind }) => kind === "struct" || kind === "trait");
  const macros = entriesOf(["std"]).filter(({ kind, isStable }) => kind === "macro" && isStable);
  const inCore = new Set(entriesOf(["core"]).flatMap(({ kind, name }) => (kind === "macro" ? [name] : [])));
  const onlyInStd = needingStd(
    types.map(({ name }) => name),
    (name) => `use ${name} as _;`,
  );
  const pathsOf = (entries) => entries.map(({ target }) => target.slice(1).join("::")).join(" ");
  return {
    type: pathsOf(types.filter(({ name }) => onlyInStd.includes(name))),
    macro: pathsOf(macros.filter(({ name }) => !inCore.has(name))),
  };
}

/** The stable inherent methods of a primitive type that are there with std, and not without it. */
function methodsBeyondCore(primitive, type) {
  const [inherent] = page("std", `primitive.${primitive}.html`).split('id="trait-implementations"');
  const names = [...new Set([...inherent.matchAll(/id="method\.(\w+)/g)].map(([, name]) => name))];
  const lines = names.map((name) => `const _: () = { <${type}>::${name}; };`);
  // The type parameters of a method are left open, so only these two errors say that it cannot be named.
  const [withStd, without] = ["", "#![no_std]"].map((header) =>
    diagnosticsOf([header, ...lines].join("\n"), { flags: ["--cap-lints=allow"], env: STABLE })
      .filter(({ code }) => code?.code === "E0599" || code?.code === "E0658")
      .map((error) => names[primarySpan(error).line_start - 2]),
  );
  return listOf(without.filter((name) => !withStd.includes(name)));
}

/** For each module, what its pages have beyond the stable names. A later release may make these stable. */
function unstableNames(stable) {
  const entries = Object.entries(stable).map(([module, groups]) => {
    const known = Object.values(groups).join(" ").split(" ");
    const paths = CRATES.map((crate) => [crate, ...module.split("::")]);
    const documented = paths.filter((path) => existsSync(join(docs, ...path, "index.html"))).flatMap(entriesOf);
    return [module, listOf(documented.map(({ name }) => name).filter((name) => !known.includes(name)))];
  });
  return Object.fromEntries(entries.filter(([module, names]) => names && !/^(os|arch)\b/.test(module)));
}

/** The names under `#[doc(hidden)]`, which no page lists. Of an import, every word is taken. */
function hiddenNames() {
  const hidden = /#\[doc\(hidden\)\](?:\s*#\[.*?\]$)*\s*(pub use [^;]*|[^;{=]*)/gms;
  const declared = /\b(?:fn|mod|struct|enum|union|trait|type|const|static|macro|macro_rules!) (?!fn |unsafe )(\w+)/;
  const heads = CRATES.flatMap((crate) => pagesIn("src", crate)).flatMap((path) =>
    [...sourceOn(...path).matchAll(hidden)].map(([, head]) => head),
  );
  return listOf(
    heads.flatMap((head) =>
      head.startsWith("pub use") ? head.match(/\w+/g).slice(2) : (declared.exec(head)?.[1] ?? []),
    ),
  );
}

/** The methods and associated constants of all types and traits, stable or not. */
function memberNames() {
  const member = /id="(?:method|tymethod|associatedconstant)\.(\w+)/g;
  return listOf(
    [...CRATES, "proc_macro"]
      .flatMap((crate) => pagesIn(crate))
      .flatMap((path) => [...page(...path).matchAll(member)].map(([, name]) => name)),
  );
}

const stable = modules();
const table = {
  rustc: rustc(["--version"]).split(" ")[1],
  prelude: prelude(),
  methodsBeyondCore: {
    float: methodsBeyondCore("f64", "f64"),
    slice: methodsBeyondCore("slice", "[u8]"),
    str: methodsBeyondCore("str", "str"),
  },
  platforms: Object.fromEntries([
    ...gatedModules("os", "std/os/mod.rs"),
    ...gatedModules("arch", "core/stdarch/crates/core_arch/src/mod.rs"),
    ...atomics(),
    ...["sync::Arc", "sync::Weak", "task::Wake"].map((path) => [path, 'target_has_atomic="ptr"']),
  ]),
  modules: stable,
  unstable: unstableNames(stable),
  hidden: hiddenNames(),
  members: memberNames(),
};
writeFileSync(
  new URL("../server/src/project/standard-names.json", import.meta.url),
  `${JSON.stringify(table, null, 2)}\n`,
);
