// Each folder of test/projects is a package or a workspace. Its `.cargo-home` stands in for what Cargo would fetch.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export const PROJECTS = join(__dirname, "../projects");

export function filesOfProject(project) {
  const pathOf = (name) => join(PROJECTS, project, name);
  const names = readdirSync(join(PROJECTS, project), { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(pathOf(name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(pathOf(name), "utf8")]));
}
