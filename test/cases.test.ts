import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { checkFile } from "./support/analysis";

const folder = join(__dirname, "cases");
const cases = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));

test.each(cases.sort())("%s has the findings that it is annotated with, with the shortcuts on and off", (name) => {
  checkFile(join(folder, name));
});
