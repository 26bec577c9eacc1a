import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { cargoDiagnostics } from "../../scripts/toolchain.mjs";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { CASES, filesAfter, unmarked } from "../configurations/name-fix-cases";
import { folderWith } from "../support/command";

const WITH_FIXES = Object.entries(CASES).filter(([, { fixes }]) => Object.keys(fixes).length > 0);

function combinationsOf(manifest): string[] {
  const features = Object.keys(parse(manifest).features).map((name) => (name === "default" ? [] : name));
  const names = features.flat().length > 0 ? features.flat() : ["default"];
  return names.reduce((sets, name) => sets.flatMap((set) => [set, [...set, name]]), [[]]).map(String);
}

test.each(WITH_FIXES)("each fix builds with every combination of features: %s", (_, each) => {
  const { files, name, span } = unmarked(each.files);
  const folder = folderWith(files);
  const pathOf = (file) => join(folder, file);
  const targets = name.startsWith("src/") ? [] : ["--all-targets"];
  const fails = (features) =>
    cargoDiagnostics(["check", "--offline", ...targets, "--no-default-features", "--features", features], {
      cwd: folder,
    }).status !== 0;
  const combinations = combinationsOf(files["Cargo.toml"]);
  expect(combinations.some(fails)).toBe(true);

  const actions = new Analysis(diskFileSystem, { allTargets: true }, process.env).actions(pathOf(name), span);
  for (const title of Object.keys(each.fixes).filter((title) => title.includes(each.mends ?? ""))) {
    const action = actions.find((action) => action.title === title);
    for (const [file, text] of Object.entries(filesAfter(files, name, action, pathOf)))
      writeFileSync(pathOf(file), text);
    expect(combinations.filter(fails), title).toEqual([]);
  }
});
