// Names that a fetched crate has only under one of its features.
import { test } from "vitest";
import { checkPackage, FEATURES, manifest } from "./packages";

const LIBRARY = `#[cfg(feature = "b")] pub fn connect() {}
pub enum Error { Closed, #[cfg(feature = "b")] Timeout }
mod inner { #[cfg(feature = "b")] pub struct Pool; }
pub use inner::*;`;

const DB = {
  ".cargo-home/registry/src/index.crates.io-0/db-1.0.0/Cargo.toml": manifest("db", FEATURES),
  ".cargo-home/registry/src/index.crates.io-0/db-1.0.0/src/lib.rs": LIBRARY,
};

const uses = (mark) => `use db::Error;
use db::Pool; ${mark}
pub fn open() { db::connect() } ${mark}
pub fn late() -> Error { Error::Timeout } ${mark}`;

const FORWARDED = '[features]\ndefault = ["net"]\nnet = ["db/b"]\n[dependencies]\ndb = "1"';

test("a feature that only another feature asks for may be off", () => {
  checkPackage(uses("//~ broken_configuration"), FORWARDED, DB);
});

test("a feature that the manifest asks for is always on", () => {
  checkPackage(uses(""), '[dependencies]\ndb = { version = "1", features = ["b"] }', DB);
});

test("a package that is not on the disk may turn the feature on", () => {
  checkPackage(uses(""), `${FORWARDED}\nunfetched = "1"`, DB);
});
