import { existsSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { describe, expect, test } from "vitest";
import { fingerprint, GRAMMAR } from "../../grammar/scripts/sources.js";
import FINGERPRINT from "../../grammar/wasm/fingerprint.json";
import { FlatTree, parseClean, parseRecovering, ROOT } from "../../server/src/syntax/native/flat-tree";
import { binding, loadNative, loadWasm } from "../../server/src/syntax/native/load";
import { randomEdit, randomSource } from "../syntax/mutation";
import { fixtureTexts } from "../syntax/support";

const NATIVE = join(GRAMMAR, "build", "Release", "nevermiss.node");
const wasm = loadWasm();

function flatRows(tree: FlatTree, node = ROOT, depth = 0): string[] {
  const field = binding.fields[tree.fieldOf(node)];
  const row = [depth, field, tree.kind(node), tree.start(node), tree.end(node), tree.hasError(node)].join(" ");
  return [row, ...tree.map(node, (_, child) => flatRows(tree, child, depth + 1)).flat()];
}

/** As tree-sitter writes a tree. A keyword or an operator is in a flat tree for its field's sake alone. */
function sExpression(tree: FlatTree, node = ROOT): string {
  const children = tree.map(node, (_, child) => {
    const field = binding.fields[tree.fieldOf(child)];
    const isAnonymous =
      tree.kind(child) === tree.text(child) && !/^(self|super|crate|attribute)$/.test(tree.kind(child));
    return isAnonymous ? "" : ` ${field && `${field}: `}${sExpression(tree, child)}`;
  });
  return `(${tree.kind(node)}${children.join("")})`;
}

const sound = [...fixtureTexts().slice(0, 40), 'const 名: &str = "😀\0"; // 😀\nfn f() {}'];

test("the WebAssembly was built from the C that is here: if not, `npm run build:wasm`", () => {
  expect(FINGERPRINT).toBe(fingerprint());
});

test("the flat tree is the tree that tree-sitter itself writes, less its comments", () => {
  for (const source of sound.filter((text) => parseClean(text, "outline"))) {
    const expected = wasm.sExpression(source).replace(/ \((line|block)_comment\)/g, "");
    expect(sExpression(new FlatTree(wasm.parseFlat(source, false, false), source))).toBe(expected);
  }
});

test("an outline leaves out bodies, but not what is in a discriminant", () => {
  const source = "fn f() { 1 } const C: u8 = [2]; enum E { V = { fn g() { 3 } 4 } }";
  const literals = flatRows(parseClean(source, "outline")).filter((row) => row.includes("integer_literal"));
  expect(literals.map((row) => source[row.split(" ")[3]])).toEqual(["3", "4"]);
});

test("a parse that stops at an error does not spoil the next", () => {
  expect(parseClean(`fn f( {} ${"fn g() {} ".repeat(2000)}`, "whole")).toBeUndefined();
  expect(flatRows(parseClean("mod m;", "whole"))).toHaveLength(3);
});

test("recovery gives up on a long run of errors, but not on one error in a long text", () => {
  expect(parseRecovering("impl A ".repeat(2000))).toBeUndefined();
  expect(parseRecovering(`fn f() { 1 2; ${"g();".repeat(2000)} }`).hasError(ROOT)).toBe(true);
});

test("a freed tree, or any other value, is refused and not read", () => {
  for (const parser of [binding, wasm]) {
    const tree = parser.parse("fn f() {}", undefined);
    parser.free(tree);
    parser.free(tree);
    for (const value of [tree, {}, 1, undefined]) expect(() => parser.outline(value)).toThrow("takes a tree");
  }
});

test("the WebAssembly parser goes on after the stack has run out inside it", () => {
  const parser = loadWasm();
  const source = "fn f() { match x { (1, [a, ..]) => {} } }";
  const expected = parser.parseFlat(source, false, false);
  const old = parser.parse(source, undefined);
  let overflows = 0;
  const parseFromTheBottom = () => {
    try {
      return parseFromTheBottom();
    } catch {
      overflows++;
      return parser.parseFlat(source, false, false);
    }
  };
  expect(parseFromTheBottom()).toEqual(expected);
  expect(overflows).toBeGreaterThan(1);
  expect(parser.subtree(parser.parse(source, old), 0, source.length)).toEqual(parser.subtree(old, 0, source.length));
});

// `npm test` needs no compiler. `.ci/run` builds the addon first.
describe.runIf(existsSync(NATIVE))("the native binding", () => {
  test("gives the same trees as the WebAssembly, of sound text and of broken, afresh and after an edit", () => {
    const native = loadNative();
    expect([native.symbols, native.fields]).toEqual([wasm.symbols, wasm.fields]);
    const random = randomSource(1);
    for (const source of sound) {
      const { start, end, text } = randomEdit(source, random);
      const edited = source.slice(0, start) + text + source.slice(end);
      const [ours, theirs] = [native, wasm].map((parser) => {
        const old = parser.parse(source, undefined);
        if (old) parser.edit(old, start, 0, start, end, 0, end, start + text.length, 0, start + text.length);
        const tree = parser.parse(edited, old);
        const afresh = [source, edited].map((text) => parser.parseFlat(text, true, false));
        return [...afresh, tree && parser.outline(tree), tree && parser.subtree(tree, start, start)].map(String);
      });
      expect(ours).toEqual(theirs);
    }
  });

  test("refuses what is not text", () => {
    expect(() => loadNative().parse(1, undefined)).toThrow("takes a string");
  });

  test("is loaded by each worker thread", async () => {
    const script = `const { parentPort, workerData } = require("node:worker_threads");
      parentPort.postMessage(require(workerData).parseFlat("mod m;", false, false));`;
    const parseInWorker = () =>
      new Promise((resolve, reject) => {
        new Worker(script, { eval: true, workerData: NATIVE }).once("message", resolve).once("error", reject);
      });
    const here = wasm.parseFlat("mod m;", false, false);
    expect(await Promise.all([parseInWorker(), parseInWorker()])).toEqual([here, here]);
  });
});
