import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { replaceText } from "../../server/src/cli/fix";
import { folderWith, nevermiss } from "../support/command";

const saved = (arms: string) => `\ufefffn f(b: bool) {\n\tmatch b {\n${arms}\t}\n}\n`.replaceAll("\n", "\r\n");
const BEFORE = saved("\t\ttrue => {}\n");

test("--fix leaves missing arms alone, and --unsafe-fixes keeps the mark, line ends, mode and link", () => {
  const folder = folderWith({ "real/a.rs": BEFORE });
  const [real, link] = [join(folder, "real/a.rs"), join(folder, "link.rs")];
  chmodSync(real, 0o760);
  symlinkSync(real, link);
  expect(nevermiss(["check", "--fix", "link.rs"], folder).status).toBe(1);
  expect(readFileSync(real, "utf8")).toBe(BEFORE);

  const stdout =
    "fixed[E0004]: link.rs: Add missing arms: `false`\nFixed 1 file. Checked 1 of 1 match in 1 file: no findings.\n";
  expect(nevermiss(["check", "--fix", "--unsafe-fixes", "link.rs"], folder)).toEqual({ status: 0, stdout, stderr: "" });
  expect(readFileSync(real, "utf8")).toBe(saved("\t\ttrue => {}\n\t\tfalse => todo!(),\n"));
  expect(statSync(real).mode & 0o777).toBe(0o760);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readdirSync(join(folder, "real"))).toEqual(["a.rs"]);
});

test("--fix keeps hard links", () => {
  const folder = folderWith({ "a.rs": "const X: f32 = 1.618033988;" });
  linkSync(join(folder, "a.rs"), join(folder, "b.rs"));
  expect(nevermiss(["check", "--fix"], folder).status).toBe(0);
  expect(statSync(join(folder, "a.rs")).nlink).toBe(2);
  expect(readFileSync(join(folder, "b.rs"), "utf8")).toBe("const X: f32 = 1.618034;");
  expect(readdirSync(folder)).toEqual(["a.rs", "b.rs"]);
});

test("fixes within one another all land", () => {
  const folder = folderWith({ "a.rs": "fn f(b: bool) { match b { true => match b { true => match b {} } } }\n" });
  expect(nevermiss(["check", "--fix", "--unsafe-fixes"], folder).stdout).toBe(
    "fixed[E0004]: a.rs: Add missing arms: `false` (2 times)\nfixed[E0004]: a.rs: Add missing arms: `true`, `false`\n" +
      "Fixed 1 file. Checked 3 of 3 matches in 1 file: no findings.\n",
  );
});

test("a file that changed or vanished meanwhile is left alone", () => {
  const folder = folderWith({ "a.rs": "newer" });
  expect(replaceText(join(folder, "a.rs"), "older", "fixed")).toBe("it was changed while it was being checked");
  expect(replaceText(join(folder, "b.rs"), "older", "fixed")).toBe("no such file or directory");
  expect(readFileSync(join(folder, "a.rs"), "utf8")).toBe("newer");
  expect(readdirSync(folder)).toEqual(["a.rs"]);
});

test("--fix applies a safe fix", () => {
  const folder = folderWith({ "a.rs": "const X: f32 = 1.618033988;" });
  expect(nevermiss(["check", "--fix"], folder).stdout).toMatch(/^Fixed 1 file.*no findings/m);
  expect(readFileSync(join(folder, "a.rs"), "utf8")).toBe("const X: f32 = 1.618034;");
});

test("of two unreachable arms that each give the match its type, one stays", () => {
  const withArms = (arms) => `fn f(x: u8) -> usize {\n    let y = match x {\n${arms}    };\n    size_of_val(&y)\n}\n`;
  const folder = folderWith({ "a.rs": withArms("        _ => 1,\n        1 => 2u8,\n\n        2 => 3u8,\n") });
  nevermiss(["check", "--fix", "--unsafe-fixes"], folder);
  expect(readFileSync(join(folder, "a.rs"), "utf8")).toBe(withArms("        _ => 1,\n\n        2 => 3u8,\n"));
});
