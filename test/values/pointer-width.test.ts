import { expect, test } from "vitest";
import { analyse, lineAt } from "../support/analysis";

const source = `
fn literal(n: usize) -> bool { n >= 0x1_0000_0000 }
fn suffixed() -> isize { -3_000_000_000isize }
fn shift(n: usize) -> usize { n >> 32 }
fn product() -> usize { let page = 65_536usize; page * page }
fn half(n: usize) -> usize { n >> (usize::BITS / 2) }
fn bits() -> u32 { usize::BITS - 33 }
fn limits() -> u64 { std::usize::MAX as u64 - isize::MAX as u64 - 3_000_000_000 }
fn size() -> usize { const SIZE: usize = size_of::<usize>(); SIZE - 5 }
`;

test.each([
  ["x86_64-unknown-linux-gnu", []],
  ["i686-unknown-linux-gnu", [2, 3, 4, 5, 7, 8, 9]],
])("`usize` and `isize` have the width of %s", (target, lines) => {
  const manifest = '[package]\nname = "app"\nedition = "2021"\npublish = false';
  const { analysis, path } = analyse({ "src/lib.rs": source, "Cargo.toml": manifest }, { target });
  const { diagnostics } = analysis.check(path);
  expect(diagnostics.map(({ start }) => lineAt(source, start))).toEqual(lines);
});
