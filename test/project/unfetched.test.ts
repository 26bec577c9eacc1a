import { expect, test } from "vitest";
import { analyse } from "../support/analysis";
import { library } from "./support";

const ADVICE = ", and `far_away` is not on the disk: run `cargo fetch`";

test.each([
  ["", "far_away::Kind::A", ADVICE],
  ["use far_away::Kind;", "Kind::A(_)", ADVICE],
  ["use far_away::Kind::A;", "A", ADVICE],
  ["use far_away::*;", "Kind::A { .. }", ADVICE],
  ["mod m { pub use far_away::Kind as Other; } type Kind = m::Other;", "Kind::A", ADVICE],
  ["use far_away::Kind;", "undeclared::Kind::A", ""],
  ["", "near::Kind::A", ""],
])(
  "after %j, the reason for `%s` names the crate that is to be fetched, if there is one",
  (imports, pattern, advice) => {
    const { "Cargo.toml": manifest } = library("", "p", '[dependencies]\nfar-away = "1"\nnear.path = "gone"');
    const source = `${imports}\nfn f() { match make() { ${pattern} => {} } }`;
    const { analysis, path } = analyse({ "src/lib.rs": source, "Cargo.toml": manifest });
    expect(analysis.check(path).undecided.map(({ reason }) => reason.split("could not be resolved")[1])).toEqual([
      advice,
    ]);
  },
);
