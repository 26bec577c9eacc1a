import { expect, test, vi } from "vitest";
import { LoweredBody } from "../../server/src/body/lowered-body";
import { analyse, reportsBothWays } from "../support/analysis";

const MATCH = "match a { Some(_) => {} }";
const withCopies = (copies) => `macro_rules! m { ($a:ident, $e:expr) => { ${copies} } }
fn f(a: Option<u8>) { m!(a, ${MATCH}); }`;

test("code that a macro passes on many times is lowered once", () => {
  const bodiesIn = (count) => {
    const link = vi.spyOn(LoweredBody.prototype, "link");
    const { analysis, path } = analyse(withCopies("other::run!($e);".repeat(count)));
    analysis.check(path);
    const { length } = link.mock.calls;
    link.mockRestore();
    return length;
  };
  expect(bodiesIn(10)).toBe(bodiesIn(1));
});

test.each([
  ["that are equal", "other::run!($e); other::run!($e);"],
  ["with other variables", "other::run!($e); let $a: Option<Option<u8>> = None; other::run!($e);"],
  ["under other attributes", "#[allow(probable_error)] { other::run!($e); } other::run!($e);"],
  ["of which the first is only quoted", "quote::quote!($e); other::run!($e);"],
])("copies %s earn what they do without shortcuts", (_, copies) => {
  expect(reportsBothWays(withCopies(copies))[0].diagnostics).toHaveLength(1);
});
