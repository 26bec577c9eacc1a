import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/support/span";
import { atCursor, inWorkspace } from "../support/analysis";

const PACKAGE = '[package]\nname = "p"\nedition = "2021"\n';
const CAST = "pub fn f() -> f32 { $016_777_217 as f32 }";
const LINT = 'unexpected_cfgs = { level = "warn", check-cfg = ["cfg(nevermiss)"] }';

/** The other files that "Allow here" changes, with their new text. */
function allowed(files) {
  const { analysis, path, span } = atCursor(files);
  const action = analysis.actions(path, span).find(({ title }) => title.startsWith("Allow"));
  return action?.elsewhere.map(({ path, edits }) => [path, applyEdits(analysis.text(path), edits)]);
}

test.each([
  ["", `\n[lints.rust]\n${LINT}\n`],
  ["# no line end", `# no line end\n\n[lints.rust]\n${LINT}\n`],
  ['[lints.rust] # ours\nunused = "deny"\n', `[lints.rust] # ours\n${LINT}\nunused = "deny"\n`],
  ['[lints]\nrust.unused = "deny"\n', `[lints]\nrust.${LINT}\nrust.unused = "deny"\n`],
  ['[lints]\nrust = { unused = "deny" }\n', `[lints]\nrust = { ${LINT}, unused = "deny" }\n`],
  ['[lints.rust]\nunexpected_cfgs = "deny"\n', `[lints.rust]\n${LINT.replace("warn", "deny")}\n`],
  ['[lints.rust]\nunexpected_cfgs = { level = "warn" }\n', `[lints.rust]\n${LINT}\n`],
  [
    '[lints.rust.unexpected_cfgs]\nlevel = "warn"\n',
    '[lints.rust.unexpected_cfgs]\ncheck-cfg = ["cfg(nevermiss)"]\nlevel = "warn"\n',
  ],
  [
    '# check-cfg = [\n[lints.rust.unexpected_cfgs]\nlevel = "warn"\ncheck-cfg = [\n  "cfg(loom)",\n]\n',
    '# check-cfg = [\n[lints.rust.unexpected_cfgs]\nlevel = "warn"\ncheck-cfg = [\n  "cfg(nevermiss)",\n  "cfg(loom)",\n]\n',
  ],
])("the name is declared in %j", (before, after) => {
  for (const newline of ["\n", "\r\n"]) {
    const manifest = (rest) => (PACKAGE + rest).replaceAll("\n", newline);
    expect(allowed({ "src/lib.rs": CAST, "Cargo.toml": manifest(before) })).toEqual([
      [inWorkspace("Cargo.toml"), manifest(after)],
    ]);
  }
});

test("a package that inherits its lints has it declared in the workspace", () => {
  const root = '[workspace]\nmembers = ["p"]\n[workspace.lints.clippy]\nall = "warn"\n';
  expect(
    allowed({ "p/src/lib.rs": CAST, "p/Cargo.toml": `${PACKAGE}[lints]\nworkspace = true\n`, "Cargo.toml": root }),
  ).toEqual([[inWorkspace("Cargo.toml"), `${root}\n[workspace.lints.rust]\n${LINT}\n`]]);
});

test("nothing is declared where Cargo would not warn", () => {
  for (const lint of [LINT, 'unexpected_cfgs = "allow"'])
    expect(allowed({ "src/lib.rs": CAST, "Cargo.toml": `${PACKAGE}[lints.rust]\n${lint}\n` })).toEqual([]);
  expect(allowed({ "src/lib.rs": "pub fn f() -> u8 { $0256 }", "Cargo.toml": PACKAGE })).toEqual([]);
  expect(allowed(CAST)).toEqual([]);
});

test("a broken manifest is not edited", () => {
  expect(allowed({ "src/lib.rs": CAST, "Cargo.toml": `${PACKAGE}[lints\n` })).toBeUndefined();
});
