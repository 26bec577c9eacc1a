import { describe, expect, test } from "vitest";
import { analyse, inWorkspace } from "../support/analysis";
import { CASES, filesAfter, unmarked } from "./name-fix-cases";
import { FEATURES, isOnLinux, packageOf } from "./packages";

const DECLARE = "Declare this configuration unsupported";

/** The text of all files after each fix, by its title. */
function resultsOf(marked): Record<string, string> {
  const { files, name, span } = unmarked(marked);
  const { analysis } = analyse(files, { allTargets: true });
  const actions = analysis.actions(inWorkspace(name), span).filter(({ diagnostic }) => diagnostic);
  expect(actions, "there is no finding").not.toEqual([]);
  return Object.fromEntries(
    actions.map((action) => [action.title, Object.values(filesAfter(files, name, action, inWorkspace)).join("\n")]),
  );
}

test.each(Object.entries(CASES))("%s", (_, { files, fixes }) => {
  const results = resultsOf(files);
  const titles = Object.keys(results).filter((title) => !/^(Allow|Declare)/.test(title));
  expect(titles.sort()).toEqual(Object.keys(fixes).sort());
  for (const [title, text] of Object.entries(fixes)) expect(results[title]).toContain(text);
});

test("a configuration is declared unsupported by the condition under which it fails", () => {
  const library = `#[cfg(feature = "a")] fn g() {}\n#[cfg(feature = "b")] pub fn f() { $0g() }`;
  expect(resultsOf(packageOf(library))[DECLARE]).toContain(
    `g() }\n\n#[cfg(all(feature = "b", not(feature = "a")))]\ncompile_error!(`,
  );
});

test.each([
  ['b = ["c"] # Why.', 'b = ["c", "a"] # Why.'],
  ["'b' = [ 'c', ]", `'b' = [ 'c', "a", ]`],
  ['b = [\r\n\t"c" # ["x"]\r\n]', 'b = [\r\n\t"c", # ["x"]\r\n\t"a"\r\n]'],
  ["# b = []\nb = []", '# b = []\nb = ["a"]'],
])("the layout of a manifest is kept: %j", (before, after) => {
  const library = `#[cfg(feature = "a")] fn g() {}\n#[cfg(feature = "b")] pub fn f() { $0g() }`;
  const results = resultsOf(packageOf(library, FEATURES.replace("b = []", before)));
  expect(results["Make the feature `b` turn on `a`"]).toContain(after);
});

describe.runIf(isOnLinux)("platforms", () => {
  const CLAIM = "#[cfg(unix)] pub fn claim() {}\n";

  test("a part of std gives its platform", () => {
    const results = resultsOf(packageOf(`${CLAIM}pub fn f(_: std::os::$0unix::net::UnixStream) {}`));
    expect(results["Give the function the `cfg` of `unix`"]).toContain("#[cfg(unix)]\npub fn f");
    expect(results[DECLARE]).toContain("#[cfg(not(unix))]\ncompile_error!");
  });

  test("an import stays if it may be the trait of a method that is called", () => {
    const library = `${CLAIM}use std::os::$0unix::fs::PermissionsExt;\npub fn f(p: std::fs::Permissions) -> u32 { p.mode() }`;
    expect(Object.keys(resultsOf(packageOf(library))).filter((title) => title.startsWith("Give"))).toEqual([]);
  });
});
