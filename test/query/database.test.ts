import { expect, test } from "vitest";
import { Database, Mark } from "../../server/src/query/database";

function counted() {
  const db = new Database();
  const runs = [];
  db.onCompute = (label) => runs.push(label);
  return { db, taken: () => runs.splice(0) };
}

test("a memo runs again only when something that it read has changed", () => {
  const { db, taken } = counted();
  const [read, unread] = [db.input(1), db.input(1)];
  const double = db.memo("double", () => read.get() * 2);
  expect([double.get(), taken()]).toEqual([2, ["double"]]);
  unread.set(5);
  expect([double.get(), taken()]).toEqual([2, []]);
  read.set(5);
  expect([double.get(), taken()]).toEqual([10, ["double"]]);
});

test("an equal result spares its readers", () => {
  const { db, taken } = counted();
  const number = db.input(1);
  const parity = db.memo("parity", () => number.get() % 2);
  const word = db.memo("word", () => (parity.get() ? "odd" : "even"));
  word.get();
  taken();
  number.set(3);
  expect([word.get(), taken()]).toEqual(["odd", ["parity"]]);
});

test("a memo notices when an unchanged dependency has come to rest on a volatile input", () => {
  const db = new Database();
  const [isLive, live] = [db.input(false), db.input(0, { volatile: true })];
  const inner = db.memo("inner", () => (isLive.get() ? live.get() : 0));
  const outer = db.memo("outer", () => inner.get());
  outer.get();
  isLive.set(true);
  outer.get();
  live.set(7);
  expect(outer.get()).toBe(7);
});

test("what is worked out inside a cycle is not kept, and the cycle follows its inputs", () => {
  const db = new Database();
  const edges = db.input({ a: ["b"], b: ["a", "c"], c: [] });
  const reach = db.table("reach", (node) => [node, ...edges.get()[node].flatMap(reach)], { onCycle: () => [] });
  const reached = (node) => [...new Set(reach(node))].sort().join("");
  expect([reached("a"), reached("b")]).toEqual(["abc", "abc"]);
  edges.set({ a: ["b"], b: ["a"], c: [] });
  expect([reached("b"), reached("a")]).toEqual(["ab", "ab"]);
});

test("memos that all depend on each other take polynomial time", () => {
  const { db, taken } = counted();
  const nodes = Array.from({ length: 14 }, (_, index) => index);
  const visit = db.table("visit", () => nodes.map(visit).length, { onCycle: () => 0 });
  nodes.forEach(visit);
  expect(taken().length).toBeLessThanOrEqual(nodes.length ** 2);
});

test("a computation that throws leaves nothing behind", () => {
  const db = new Database();
  const divisor = db.input(0n);
  const quotient = db.memo("quotient", () => 6n / divisor.get());
  expect(() => quotient.get()).toThrow(RangeError);
  divisor.set(2n);
  expect([quotient.get(), db.running]).toEqual([3n, undefined]);
});

test("a mark is found from every memo that rests on it, and only while it does", () => {
  const db = new Database();
  class Note extends Mark {}
  const mark = new Note();
  const leavesMark = db.input(true);
  const inner = db.memo("inner", () => void (leavesMark.get() && db.mark(mark)));
  const outer = db.memo("outer", () => inner.get() ?? db.mark(new (class extends Mark {})()));
  expect(db.marksOf(Note, () => outer.get())).toEqual([mark]);
  expect(db.marksOf(Note, () => outer.get())).toEqual([mark]);
  leavesMark.set(false);
  expect(db.marksOf(Note, () => outer.get())).toEqual([]);
});

test("`some` rests on the element that passes, or else on them all", () => {
  const { db, taken } = counted();
  const inputs = [db.input(0), db.input(5), db.input(0)];
  const any = db.memo("any", () => db.some(inputs, (input) => input.get() > 1));
  expect([any.get(), taken()]).toEqual([true, ["any"]]);
  inputs[0].set(1);
  expect([any.get(), taken()]).toEqual([true, []]);
  inputs[1].set(0);
  expect([any.get(), taken()]).toEqual([false, ["any"]]);
  inputs[0].set(5);
  expect([any.get(), taken()]).toEqual([true, ["any"]]);
});
