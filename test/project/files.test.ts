import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { diskFileSystem } from "../../server/src/project/file-system";
import { projectOf } from "./support";

test("a byte-order mark is dropped", () => {
  expect(projectOf({ "a.rs": "\ufefffn é() {}" }).files.read("/w/a.rs")).toEqual({
    kind: "text",
    text: "fn é() {}",
    hasMark: true,
  });
});

test.each([
  ["UTF-16", Buffer.from("\ufefffn f() {}", "utf16le")],
  ["UTF-16", Buffer.from("fn f() {}", "utf16le")],
  ["UTF-16", Buffer.from("\ufefffn f() {}", "utf16le").swap16()],
  ["UTF-16", Buffer.from("fn f() {}", "utf16le").swap16()],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x66, 0, 0, 0])],
  ["line 2 is not valid UTF-8, and may be encoded as Latin-1", Buffer.from("\n// café\n", "latin1")],
])("another encoding is named: %s", (message, bytes) => {
  expect(projectOf({ "a.rs": bytes }).files.read("/w/a.rs").message).toContain(message);
});

test("a file is read once, and an equal content stays the same object", () => {
  const { files, fs, save } = projectOf({ "a.rs": "1" });
  const before = files.read("/w/a.rs");
  files.read("/w/a.rs");
  save("b.rs", "never asked for");
  expect(fs.reads).toEqual(["/w/a.rs"]);
  save("a.rs", "1");
  expect(files.read("/w/a.rs")).toBe(before);
  save("a.rs", "2");
  expect(files.read("/w/a.rs").text).toBe("2");
});

test("an overlay wins over the disk, and brings its folders into being", () => {
  const { files } = projectOf({ "a.rs": "saved" });
  const state = () => [files.read("/w/a.rs").text, files.exists("/w/new/b.rs"), files.list("/w").length];
  expect(state()).toEqual(["saved", false, 1]);
  files.setOverlay("/w/a.rs", "unsaved");
  files.setOverlay("/w/new/b.rs", "");
  expect(state()).toEqual(["unsaved", true, 2]);
  files.setOverlay("/w/a.rs", undefined);
  files.setOverlay("/w/new/b.rs", undefined);
  expect(state()).toEqual(["saved", false, 1]);
});

test("one event for a deleted folder covers all that it held", () => {
  const { files, fs } = projectOf({ "a/b/c.rs": "", "ab.rs": "" });
  const state = () => [files.exists("/w/a/b/c.rs"), files.read("/w/a/b/c.rs").kind, files.list("/w").length];
  expect(state()).toEqual([true, "text", 2]);
  fs.delete("/w/a");
  files.changed("/w/a");
  expect(state()).toEqual([false, "missing", 1]);
});

test("the disk answers for links, loops and folders without throwing", () => {
  const folder = mkdtempSync(join(tmpdir(), "nevermiss é%20 "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const at = (name: string) => join(folder, name);
  writeFileSync(at("a.rs"), "a");
  mkdirSync(at("sub"));
  symlinkSync("a.rs", at("link.rs"));
  symlinkSync("loop.rs", at("loop.rs"));
  symlinkSync("gone.rs", at("broken.rs"));
  const listed = diskFileSystem.list(folder).map(({ name, kind }) => `${name} ${kind}`);
  expect(listed.sort()).toEqual(["a.rs file", "link.rs file", "sub folder"]);
  expect(diskFileSystem.read(at("loop.rs"))).toEqual({ error: "its symbolic links form a loop" });
  expect(diskFileSystem.read(at("sub"))).toEqual({ error: "it is a folder" });
  expect(diskFileSystem.read(at("broken.rs"))).toBeUndefined();
  expect(diskFileSystem.read(at("a.rs/below"))).toBeUndefined();
  expect(diskFileSystem.list(at("a.rs"))).toBeUndefined();
});
