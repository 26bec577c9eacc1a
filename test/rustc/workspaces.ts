/** Random workspaces that use every way that a manifest has to ask for a feature, and a cargo command for each. */
import type { Dice } from "../support/dice";

const FEATURES = ["a", "b", "c"];
const PLATFORMS = [
  "'cfg(unix)'",
  "'cfg(windows)'",
  `'cfg(not(target_arch = "wasm32"))'`,
  `'cfg(all(custom, target_pointer_width = "64"))'`,
  "'cfg(not(custom))'",
  "wasm32-unknown-unknown",
  "x86_64-unknown-linux-gnu",
];

/** Each library tells its features by the variants of this enum. */
const LIBRARY = `pub enum E { Always, ${FEATURES.map((name) => `#[cfg(feature = "${name}")] ${name.toUpperCase()}`).join(", ")} }`;

/** The targets that have the dev-dependencies, by kind. */
export const TESTING_TARGETS = { test: "tests/x.rs", example: "examples/x.rs", bench: "benches/x.rs" };

/** Members come first, then packages of a vendored registry. Each depends only on later ones. */
export function randomWorkspace(dice: Dice) {
  const members = dice.several(2, 4, (index) => `m${index}`);
  const names = [...members, ...dice.several(2, 4, (index) => `v${index}`)];
  const hasRootPackage = dice.chance(40);
  const folderOf = (name) =>
    name === "m0" && hasRootPackage ? "." : `${name[0] === "m" ? "crates" : "vendor"}/${name}`;
  const some = (list, percent) => list.filter(() => dice.chance(percent));
  const request = () =>
    `features = ${JSON.stringify(some(FEATURES, 20))}${dice.pick(["", ", default-features = false", ", default-features = false", ", default-features = true"])}`;
  const source = (name, toRoot) => (name[0] === "m" ? `path = "${toRoot}${folderOf(name)}"` : 'version = "1"');

  const files: Record<string, string> = {};
  const keysOf: Record<string, string[]> = {};
  const requiredOf: Record<string, string[]> = {};
  for (const [index, name] of names.entries()) {
    const tables: Record<string, string[]> = {};
    const optional = new Set<string>();
    const keys = new Set<string>();
    for (const other of some(names.slice(index + 1), 60)) {
      const key = dice.chance(20) ? `alias-${other}` : other;
      const sections = dice.several(1, 2, () => {
        const kind = dice.pick(["", "", "", "build-", "dev-"]);
        return `${dice.chance(25) ? `target.${dice.pick(PLATFORMS)}.` : ""}${kind}dependencies`;
      });
      for (const section of new Set(sections)) {
        const isOptional = !section.includes("dev-") && dice.chance(40);
        const inherits = name[0] === "m" && key === other && dice.chance(40);
        const from = inherits
          ? "workspace = true"
          : `${source(other, folderOf(name) === "." ? "" : "../../")}, package = "${other}"`;
        tables[section] = [...(tables[section] ?? []), `${key} = { ${from}, ${request()}, optional = ${isOptional} }`];
        if (isOptional) optional.add(key);
        keys.add(key);
      }
    }
    const entries = [
      ...[...keys].map((key) => `${key}/${dice.pick(FEATURES)}`),
      ...[...optional].flatMap((key) => [`${key}?/${dice.pick(FEATURES)}`, dice.pick([key, `dep:${key}`])]),
    ];
    const features = [...FEATURES, ...some(["default"], 70)].map((feature) => {
      const others = FEATURES.filter((other) => other !== feature);
      return `${feature} = ${JSON.stringify(some([...others, ...entries], 25))}`;
    });
    keysOf[name] = [...keys];
    const isMacro = dice.chance(15);
    const isMember = name[0] === "m";
    const ofDependencies = [...keys].filter((key) => !optional.has(key)).map((key) => `${key}/${dice.pick(FEATURES)}`);
    requiredOf[name] = some([...FEATURES, ...ofDependencies], 15);
    if (isMember && dice.chance(30)) {
      tables["dev-dependencies"] = [...(tables["dev-dependencies"] ?? []), `${name} = { path = ".", ${request()} }`];
    }
    const targets = isMember ? Object.entries(TESTING_TARGETS) : [];
    for (const [, path] of targets) files[`${folderOf(name)}/${path}`] = "fn main() {}";
    files[`${folderOf(name)}/src/lib.rs`] = isMacro ? "" : LIBRARY;
    files[`${folderOf(name)}/Cargo.toml`] = [
      `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "${dice.pick([2018, 2021])}"`,
      `[lib]\nproc-macro = ${isMacro}\n[features]`,
      ...features,
      ...Object.entries(tables).flatMap(([section, lines]) => [`[${section}]`, ...lines]),
      ...targets.map(([kind]) => `[[${kind}]]\nname = "x"\nrequired-features = ${JSON.stringify(requiredOf[name])}`),
    ].join("\n");
    if (name[0] === "v") files[`${folderOf(name)}/.cargo-checksum.json`] = '{"files":{}}';
  }
  files["./Cargo.toml"] = [
    files["./Cargo.toml"] ?? "",
    `[workspace]\nmembers = ["crates/m[0-9]*"]${dice.pick(["", '\nresolver = "1"', '\nresolver = "2"', '\nresolver = "3"'])}`,
    ...some([`default-members = ["crates/${members.at(-1)}"]`], 15),
    "[workspace.dependencies]",
    ...names.slice(1).map((name) => `${name} = { ${source(name, "")}, ${request()} }`),
  ].join("\n");
  files[".cargo/config.toml"] = [
    '[source.crates-io]\nreplace-with = "local"\n[source.local]\ndirectory = "vendor"\n[build]',
    ...some(['target = "x86_64-pc-windows-msvc"', 'rustflags = ["--cfg", "custom"]'], 25),
  ].join("\n");

  const named = dice.pick(members);
  const flags = {
    ...dice.pick([{}, {}, { workspace: true }, { workspace: true, exclude: [named] }, { packages: [named] }]),
    features: some([dice.pick(FEATURES), ...keysOf[named].slice(0, 1).map((key) => `${key}/b`), `${named}/c`], 20),
    allFeatures: dice.chance(10),
    noDefaultFeatures: dice.chance(25),
    target: dice.pick([undefined, undefined, "wasm32-unknown-unknown", "aarch64-apple-darwin"]),
  };
  return {
    files,
    flags,
    workingFolder: dice.chance(25) ? folderOf(dice.pick(members)) : ".",
    folderOf,
    keysOf,
    requiredOf,
  };
}
