// Each folder of test/projects is a package or a workspace. Its `.cargo-home` stands in for what Cargo would fetch.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { checkDiagnostics } from "./support/analysis";

const folder = join(__dirname, "projects");

test.each(readdirSync(folder))("%s has the findings that it is annotated with", (project) => {
  const pathOf = (name) => join(folder, project, name);
  const names = readdirSync(join(folder, project), { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(pathOf(name)).isFile());
  checkDiagnostics(
    Object.fromEntries(files.map((name) => [name, readFileSync(pathOf(name), "utf8")])),
    {},
    { bothWays: true },
  );
});
