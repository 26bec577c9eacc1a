import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { binding } from "../../server/src/syntax/native/binding";
import { type FlatTree, parseClean, parseRecovering, ROOT } from "../../server/src/syntax/native/flat-tree";
import { randomEdit, randomSource } from "../syntax/mutation";
import { fixtureTexts } from "../syntax/support";
import { referenceTree } from "./reference";

function flatRows(tree: FlatTree, node = ROOT, depth = 0): string[] {
  const field = binding.fields[tree.fieldOf(node)];
  const row = [depth, field, tree.kind(node), tree.start(node), tree.end(node), tree.hasError(node)].join(" ");
  return [row, ...tree.map(node, (_, child) => flatRows(tree, child, depth + 1)).flat()];
}

function referenceRows(cursor, depth = 0): string[] {
  const { currentNode: node, currentFieldName: field } = cursor;
  if (depth > 0 && !field && !node.hasError && (!node.isNamed || node.isExtra)) return [];
  const rows = [[depth, field ?? "", node.type, node.startIndex, node.endIndex, node.hasError].join(" ")];
  if (node.isError || !cursor.gotoFirstChild()) return rows;
  do rows.push(...referenceRows(cursor, depth + 1));
  while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return rows;
}

test("the flat tree is the tree that tree-sitter's own API gives, sound or broken", () => {
  const random = randomSource(1);
  for (const sound of [...fixtureTexts().slice(0, 40), 'const 名: &str = "😀"; // 😀\nfn f() {}']) {
    const { start, end, text } = randomEdit(sound, random);
    const edited = sound.slice(0, start) + text.replace("\0", "") + sound.slice(end);
    // Recovery may give up on an edit that garbles much of the text.
    for (const source of parseRecovering(edited) ? [sound, edited] : [sound]) {
      expect(flatRows(parseRecovering(source))).toEqual(referenceRows(referenceTree(source).walk()));
    }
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
  const tree = binding.parse("fn f() {}", undefined);
  binding.free(tree);
  binding.free(tree);
  for (const value of [tree, {}, 1, undefined]) expect(() => binding.outline(value)).toThrow("takes a tree");
  expect(() => binding.parse(1, undefined)).toThrow("takes a string");
});

test("worker threads each load it", async () => {
  const path = join(__dirname, "..", "..", "grammar", "build", "Release", "nevermiss.node");
  const script = `const { parentPort, workerData } = require("node:worker_threads");
    parentPort.postMessage(require(workerData).parseFlat("mod m;", false, false));`;
  const parseInWorker = () =>
    new Promise((resolve, reject) => {
      new Worker(script, { eval: true, workerData: path }).once("message", resolve).once("error", reject);
    });
  const here = binding.parseFlat("mod m;", false, false);
  expect(await Promise.all([parseInWorker(), parseInWorker()])).toEqual([here, here]);
});
