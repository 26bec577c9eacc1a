/** Random packages and workspaces whose `cfg`s may disagree. Each case has a file of its own, with one place that can fail. */
import type { Dice } from "../../support/dice";
import { CLASHES, CRATES, EXTERN_CRATES, IMPORTS, MEMBERS, PATHS, PLATFORM_PARTS, UNSAFE_CODE } from "./names";
import { type Case, type CaseWriter, Writer } from "./writer";

/** An error in one of rustc's passes keeps it from later ones, and it gives no lint after any, so they are kept apart. */
export type Theme = "patterns" | "literals" | "arithmetic" | "constants" | keyof typeof NAME_CASES;

const NAME_CASES = {
  imports: IMPORTS,
  paths: PATHS,
  members: MEMBERS,
  crates: CRATES,
  "extern crates": EXTERN_CRATES,
  "platform parts": PLATFORM_PARTS,
  "unsafe code": UNSAFE_CODE,
  clashes: CLASHES,
};

export interface Plan {
  readonly theme: Theme;
  /** With a library that has the types, and one that uses both. */
  readonly isWorkspace?: boolean;
  readonly onPlatforms?: boolean;
  /** With two features and one profile, for a theme that has few kinds of case. */
  readonly isSmall?: boolean;
}

const CASES = 24;
const MODEL_FEATURES = ["x", "y"];

/** Rust's tier 1. */
const TRIPLES = `aarch64-apple-darwin aarch64-pc-windows-msvc aarch64-unknown-linux-gnu i686-pc-windows-msvc
  i686-unknown-linux-gnu x86_64-pc-windows-gnu x86_64-pc-windows-msvc x86_64-unknown-linux-gnu`.split(/\s+/);
const PLATFORM_OPTIONS = ["unix", "windows", `target_os = "macos"`, `target_os = "linux"`, `target_arch = "aarch64"`];

const featureOptions = (names) => names.map((name) => `feature = "${name}"`);

function enumCase(user: Writer, owner: Writer): Case {
  const { dice } = user;
  const variants = dice.several(2, 4, (index) => ({
    name: `V${index}`,
    gate: owner.gate(index === 0 ? 5 : 50),
    field: dice.pick(["", "", "", "bool", "Inner"]),
  }));
  const declared = variants.map(({ name, gate, field }) => `    ${gate}${name}${field && `(${field})`},\n`);
  const openness = user !== owner && dice.chance(15) ? `#[cfg_attr(${owner.predicate()}, non_exhaustive)]\n` : "";
  const types = `pub enum Inner { ${owner.gate(60)}Only }\n${openness}pub enum E {\n${declared.join("")}}`;
  const [params, scrutinee, whole] = dice.pick([
    ["e: E", "e", (pattern) => pattern],
    ["e: &E", "e", (pattern) => pattern],
    ["e: E, flag: bool", "(e, flag)", (pattern) => `(${pattern}, _)`],
  ] as const);
  const patternOf = ({ name, field }) =>
    whole(`E::${name}${field && `(${field === "bool" && dice.chance(10) ? "true" : "_"})`}`);
  if (dice.chance(8)) return { types, params, body: `let ${patternOf(variants[0])} = ${scrutinee};` };
  const arms = variants.flatMap((variant) => {
    if (variant.gate && dice.chance(10)) return [];
    const gate = user === owner && dice.chance(75) ? variant.gate : user.gate(variant.gate ? 75 : 15);
    const alternative = dice.chance(8) ? ` | ${patternOf(dice.pick(variants))}` : "";
    return `${gate}${patternOf(variant)}${alternative} => {}`;
  });
  if (dice.chance(20)) arms.push(`${user.gate(90)}_ => {}`);
  return { types, params, body: `match ${scrutinee} {\n${arms.map((arm) => `        ${arm}\n`).join("")}    }` };
}

const ALTERNATIVE_ENUMS = "pub mod one { pub enum K { X } }\npub mod two { pub enum K { X, Y } }";

const CASES_OF: Record<Theme, CaseWriter[]> = {
  ...NAME_CASES,
  patterns: [
    ...Array(6).fill(enumCase),
    (user, owner) => ({
      types: owner.alternatives("pub const MOST: u8 = 255;", "pub const MOST: u8 = 200;"),
      params: "n: u8",
      body: `match n { 0..=MOST => {} ${user.gate(90)}201..=255 => {} }`,
    }),
    (user, owner) => ({
      types: owner.alternatives("pub type Id = u8;", "pub type Id = u16;"),
      params: "id: Id",
      body: `match id { 0..=255 => {} ${user.gate(90)}_ => {} }`,
    }),
    (user, owner) => ({
      types: `${ALTERNATIVE_ENUMS}\n${owner.alternatives("pub use self::one::K;", "pub use self::two::K;")}`,
      params: "k: K",
      body: `match k { K::X => {} ${user.gate(90)}_ => {} }`,
    }),
    (user, owner) => ({
      types: owner.alternatives("pub enum K { X }", "pub enum K { X, Y }"),
      params: "k: K",
      body: `match k { K::X => {} ${user.gate(90)}K::Y => {} }`,
    }),
    (user, owner) => ({
      types: owner.alternatives("pub fn get() -> u8 { 0 }", "pub fn get() -> u32 { 0 }"),
      params: "",
      body: `match get() { 0..=255 => {} ${user.gate(90)}_ => {} }`,
    }),
    (_, owner) => ({
      types: owner.alternatives("pub const LOW: u8 = 1;", "pub const LOW: u8 = 9;"),
      params: "n: u8",
      body: "match n { LOW..=5 => {} _ => {} }",
    }),
  ],
  literals: [
    ({ dice }, owner) => ({
      types: owner.alternatives("pub type Id = u32;", `pub type Id = ${dice.pick(["u8", "u16", "usize"])};`),
      params: "",
      body: `let _id: Id = ${dice.pick([255, 256, 65535, 65536])};`,
    }),
    ({ dice }, owner) => ({
      types: owner.alternatives("pub fn take(_: u64) {}", "pub fn take(_: usize) {}"),
      params: "",
      body: `take(${dice.pick(["0xFFFF_FFFF", "0x1_0000_0000"])});`,
    }),
    (_, owner) => ({
      types: owner.alternatives("pub struct S { pub n: u16 }", "pub struct S { pub n: u8 }"),
      params: "",
      body: "let _s = S { n: 300 };",
    }),
  ],
  arithmetic: [
    ({ dice }, owner) => ({
      types: owner.alternatives("pub const STEP: u8 = 1;", `pub const STEP: u8 = ${dice.pick([0, 5, 6, 8])};`),
      params: "n: u8",
      body: `let _n = ${dice.pick(["250 + STEP", "n / STEP", "n << STEP", "STEP - 1"])};`,
    }),
    ({ dice }, owner) => ({
      types: owner.alternatives("pub type Word = u64;", "pub type Word = u32;"),
      params: "word: Word",
      body: `let _n = word >> ${dice.pick([31, 32])};`,
    }),
  ],
  constants: ["pub const N: u8 = 250 + STEP;", "pub static N: u8 = 1 / STEP;", "const _: () = assert!(STEP < 6);"].map(
    (item) => (user, owner) => ({
      types: owner.alternatives("pub const STEP: u8 = 1;", `pub const STEP: u8 = ${user.dice.pick([0, 5, 6])};`),
      items: user.gate(40) + item,
      body: "",
    }),
  ),
};

function functionOf({ params = "", body }: Case, writer: Writer): string {
  const { dice } = writer;
  const statement = dice.chance(10) ? `${writer.gate(100)}{ ${body} }` : body;
  const plain = `pub fn f(${params}) {\n    ${statement}\n}`;
  if (dice.chance(10)) return `cfg_select! { ${writer.predicate()} => {} _ => {\n${plain}\n} }`;
  if (dice.chance(10)) return `pub struct Owner;\n${writer.gate(100)}impl Owner {\n${plain}\n}`;
  return `${writer.gate(20)}${plain}`;
}

function standardCratesOf(writer: Writer): string {
  const externs = ["alloc", "std"].map((name) => `${writer.gate(100)}extern crate ${name};\n`);
  return `#![cfg_attr(${writer.predicate()}, no_std)]\n${externs.join("")}`;
}

export function randomPackage(dice: Dice, { theme, isWorkspace = false, onPlatforms = false, isSmall = false }: Plan) {
  const some = (list, percent) => list.filter(() => dice.chance(percent));
  const features = isSmall ? ["a", "c"] : isWorkspace || onPlatforms ? ["a", "b"] : ["a", "b", "c"];
  const hasDependency = theme === "crates" || theme === "extern crates";
  const hasProfiles = !isWorkspace && !onPlatforms && !hasDependency && !isSmall;
  const isOfNames = theme in NAME_CASES;
  // Without a list, names are judged only on the platforms that a package claims.
  const listed =
    onPlatforms && (isOfNames || dice.chance(50))
      ? [...some(TRIPLES, 30), "x86_64-unknown-linux-gnu", "wasm32-unknown-unknown"]
      : undefined;
  const ofPlatform = onPlatforms ? [...PLATFORM_OPTIONS, `target_pointer_width = "32"`] : [];
  const ofProfile = hasProfiles ? [dice.pick([...(isOfNames ? [] : ["test"]), "debug_assertions"])] : [];
  const user = new Writer(dice, [
    ...featureOptions(features),
    ...featureOptions(features),
    ...ofPlatform,
    ...ofProfile,
  ]);
  const owner = isWorkspace ? new Writer(dice, [...featureOptions(MODEL_FEATURES), ...ofPlatform]) : user;
  // A public package would be checked for the host's 32-bit target as well.
  const isPublic = onPlatforms || (theme !== "literals" && dice.chance(50));

  const files: Record<string, string> = {};
  const folder = isWorkspace ? "p/" : "";
  const kinds = CASES_OF[theme];
  const names = Array.from({ length: Math.max(CASES, 2 * kinds.length) }, (_, index) => `case${index}`);
  for (const [index, name] of names.entries()) {
    const written = (isOfNames ? kinds[index % kinds.length] : dice.pick(kinds))(user, owner);
    if (isWorkspace) files[`model/src/${name}.rs`] = `${written.types}\n`;
    files[`${folder}src/${name}.rs`] =
      `${isWorkspace ? `use model::${name}::*;` : written.types}\n${written.items ?? ""}\n${functionOf(written, user)}\n`;
  }
  const head =
    onPlatforms && theme !== "platform parts" ? "#![no_std]\n" : theme === "crates" ? standardCratesOf(user) : "";
  const refusal =
    !isSmall && dice.chance(30)
      ? `#[cfg(all(feature = "b", not(feature = "a")))] compile_error!("unsupported");\n`
      : "";
  files[`${folder}src/lib.rs`] = head + refusal + names.map((name) => `${user.gate(12)}pub mod ${name};\n`).join("");

  const manifest = (name, rest) =>
    `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest.join("\n")}\n`;
  const table = (own, others) => [
    "[features]",
    `default = ${JSON.stringify(some(own.slice(0, 1), 60))}`,
    ...own.map(
      (name, index) => `${name} = ${JSON.stringify([...some(own.slice(index + 1), 15), ...some(others, 25)])}`,
    ),
  ];
  const onModel = () => `model = { path = "../model", default-features = ${dice.chance(50)} }`;
  const ofModel = isWorkspace ? MODEL_FEATURES.map((name) => `model/${name}`) : [];
  files[`${folder}Cargo.toml`] = manifest("p", [
    `publish = ${isPublic}`,
    ...(listed ? [`metadata.nevermiss.targets = ${JSON.stringify([...new Set(listed)])}`] : []),
    ...table(features, ofModel),
    ...(isWorkspace ? ["[dependencies]", onModel()] : []),
    ...(hasDependency ? ["[dependencies]", `c = { path = "c", optional = true }`] : []),
  ]);
  if (hasDependency) {
    files["Cargo.toml"] = files["Cargo.toml"].replace("\nc = []", `\nc = ["dep:c"]`);
    files["c/Cargo.toml"] = manifest("c", []);
    files["c/src/lib.rs"] = "pub fn run() {}\n#[macro_export] macro_rules! call { () => {} }\n";
  }
  if (isWorkspace) {
    files["Cargo.toml"] = `[workspace]\nmembers = ["model", "p", "app"]\nresolver = "2"\n`;
    files["model/Cargo.toml"] = manifest("model", table(MODEL_FEATURES, []));
    files["model/src/lib.rs"] = head + names.map((name) => `pub mod ${name};\n`).join("");
    files["app/Cargo.toml"] = manifest("app", [
      "publish = false",
      `[features]\nmore = ${JSON.stringify(some([...ofModel, "p/b"], 50))}`,
      `[dependencies]\np = { path = "../p" }\n${onModel()}`,
    ]);
    files["app/src/lib.rs"] = head;
  }

  const entries = [...features, ...(isPublic ? ofModel : [])];
  const combinations = entries.reduce((sets, entry) => sets.flatMap((set) => [set, [...set, entry]]), [[]]);
  const selections = [
    ...combinations.map((set) => ["-p=p", "--no-default-features", `--features=${set}`]),
    ...(isWorkspace ? [["-p=app"], ["-p=app", "--features=more"], ["--workspace"]] : []),
  ];
  const profiles = [[], ...ofProfile.map((name) => [name === "test" ? "--tests" : "--release"])];
  return {
    files,
    cases: names.map((name) => `${folder}src/${name}.rs`),
    /** The flags of every configuration that it supports, but for those that reach a `compile_error!`. */
    configurations: selections.flatMap((flags) => profiles.map((profile) => [...flags, ...profile])),
    triples: onPlatforms ? [...new Set(listed ?? TRIPLES)] : [undefined],
  };
}
