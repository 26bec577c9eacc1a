import fc from "fast-check";
import { expect, test } from "vitest";
import { Document } from "../../server/src/lsp/document";
import { Reader } from "../../server/src/lsp/framing";
import { markup } from "../../server/src/lsp/markup";
import { readSettings } from "../../server/src/lsp/settings";
import { pathOf } from "../../server/src/lsp/uris";
import { applyEdits } from "../../server/src/support/span";

test.each([
  ["file:///a/my%20crate/%C3%A9.rs", false, "/a/my crate/é.rs"],
  ["file:///a/my crate/é.rs", false, "/a/my crate/é.rs"],
  ["file:///a/100%25.rs", false, "/a/100%.rs"],
  ["file:///a/100%.rs", false, "/a/100%.rs"],
  ["file:///é/100%.rs", false, "/é/100%.rs"],
  ["file://localhost/a/b/", false, "/a/b"],
  ["file:/a/b.rs", false, "/a/b.rs"],
  ["untitled:Untitled-1", false, "untitled:Untitled-1"],
  ["file:///c%3A/Code/a.rs", true, "C:\\Code\\a.rs"],
  ["file:///C:/Code/a.rs", true, "C:\\Code\\a.rs"],
  ["file://c:/Code/a.rs", true, "C:\\Code\\a.rs"],
  ["file://host/share/a.rs", true, "\\\\host\\share\\a.rs"],
  ["file:////HOST/share/a.rs", true, "\\\\host\\share\\a.rs"],
  ["file://wsl%24/Ubuntu/home/a.rs", true, "\\\\wsl$\\Ubuntu\\home\\a.rs"],
  ["file://wsl.localhost/Ubuntu/home/a.rs", true, "\\\\wsl.localhost\\Ubuntu\\home\\a.rs"],
  ["file://%3F/c%3A/Code/a.rs", true, "C:\\Code\\a.rs"],
  ["file://%3F/UNC/host/share/a.rs", true, "\\\\host\\share\\a.rs"],
])("%s names a path (Windows: %s)", (uri, isWindows, path) => {
  expect(pathOf(uri, isWindows)).toBe(path);
});

test("a whole new text becomes an edit that gives it, and splits no character", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "\n", "🦀", "🦁", "\u{1f580}") });
  const property = fc.property(texts, texts, (before, after) => {
    const edit = new Document("u", "p", 1, before, "utf-16").apply({ text: after });
    expect(applyEdits(before, [edit])).toBe(after);
    expect(edit.text + before.slice(edit.start, edit.end)).not.toMatch(/\p{Cs}/u);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(new Document("u", "p", 1, "let a = 1;", "utf-16").apply({ text: "let ab = 1;" })).toEqual({
    start: 5,
    end: 5,
    text: "b",
    result: "let ab = 1;",
  });
});

test("a user's text stays text in Markdown", () => {
  const blocks = [
    { kind: "paragraph", content: ["1. [a](b) <i>_c_\n# d ", { code: "`e`" }, " ", { strong: "*f*" }] },
    { kind: "code", text: '"\n```\n"', language: "rust" },
  ] as const;
  expect(markup(blocks, true).value).toBe(
    '1\\. \\[a\\](b) \\<i\\>\\_c\\_ \\# d `` `e` `` **\\*f\\***\n\n````rust\n"\n```\n"\n````',
  );
  expect(markup(blocks, false).value).toBe('1. [a](b) <i>_c_\n# d ``e`` *f*\n\n"\n```\n"');
});

test("a bad setting earns a complaint and its default", () => {
  const complaints = [];
  const section = {
    edition: 1999,
    features: "a",
    cfg: {},
    lints: { E0004: "allow", unchecked_match: "loud" },
    inlayHints: { wildcards: "no" },
  };
  expect(readSettings(section, (complaint) => complaints.push(complaint))).toEqual(
    readSettings({}, expect.unreachable),
  );
  expect(complaints).toEqual([
    "`E0004` is an error and not a lint, so its level cannot be changed",
    "`lints.unchecked_match` must be one of allow, warn, deny, forbid",
    "`edition` must be one of 2015, 2018, 2021, 2024",
    "`features` must be a list of strings",
    "`inlayHints.wildcards` must be one of true, false",
  ]);
});

test("messages are read whole, however their bytes are cut", () => {
  const bytes = Buffer.from('Content-Length: 6\r\n\r\n"🦀"content-length: 1\r\nContent-Type: a\r\n\r\n7');
  for (let size = 1; size <= bytes.length; size++) {
    const messages = [];
    const reader = new Reader(JSON.parse);
    reader.listen((message) => messages.push(message));
    for (let start = 0; start < bytes.length; start += size) reader.push(bytes.subarray(start, start + size));
    expect(messages).toEqual(["🦀", 7]);
  }
});
