import { expect, test } from "vitest";
import { parseClean, ROOT } from "../../server/src/syntax/native/flat-tree";
import { preambleEnd } from "../../server/src/syntax/text/preamble";
import { freshly } from "./support";

const PREAMBLES = [
  ["#!", "\nfn f() {}"],
  ["#!/bin/sh /* 'open", "\nfn f() {}"],
  ["#! // a comment", "\nfn f() {}"],
  ["", "#! // a comment\n/* and /* another */ */ [allow(x)] fn f() {}"],
  ["", "#![allow(x)]\nfn f() {}"],
  ["---\n---", "\nfn f() {}"],
  ["\n---cargo\r\n[dependencies]\r\na = '{'\r\n---", "\r\nfn f() {}"],
  ['#!/usr/bin/env cargo\n\n-----\nx = """\n---\n"""\n-----', "\nfn f() {}"],
];

test.each(PREAMBLES)("the lexer and the grammar agree that the preamble is %j", (preamble, rest) => {
  const tree = parseClean(preamble + rest, "outline");
  const parts = tree.map(ROOT, (_, node) => node).filter((node) => /shebang|front_matter/.test(tree.kind(node)));
  expect(parts.length > 0 ? tree.end(parts.at(-1)) : 0).toBe(preamble.length);
  expect(preambleEnd(preamble + rest)).toBe(preamble.length);
});

test.each(PREAMBLES)("damage further down leaves %j alone", (preamble, rest) => {
  const sound = `${preamble}${rest}\n`;
  const { problems } = freshly(`${sound}fn g( {}\n`);
  expect(problems.map(({ start }) => start >= sound.length)).toEqual([true]);
});

test("front matter that is never closed, or that follows an item, is an error", () => {
  for (const text of ["----\n---\nfn f() {}", "fn f() {}\n---\n---\n"]) expect(freshly(text).problems).not.toEqual([]);
});
