import { test } from "vitest";
import { checkDiagnostics } from "../support/analysis";
import { checkTypes } from "../support/types";

test("a number takes its type from later use, or else the default", () => {
  checkTypes(`
fn takes(byte: u8) {}
fn f(items: &[bool], wide: u64) -> f32 {
    let passed = 1; //: u8
    takes(passed);
    let index = 1; //: usize
    items[index];
    let compared = 1; //: u64
    if compared < wide {}
    let amount = 3; //: i32
    let shifted = wide << amount; //: u64
    let cast = 1; //: i32
    cast as u64;
    let plain = 0.5; //: f64
    let returned = 0.5; //: f32
    returned * 2.0
}`);
});

test("a number that meets something unknown gets no default", () => {
  checkTypes(`
trait Narrow {}
impl Narrow for u8 {}
fn bounded(value: impl Narrow) {}
fn f() -> impl Iterator<Item = u8> {
    let passed = 1; //: {integer}
    other::call(passed);
    let stored = 1.0; //: {float}
    let mut list = vec![stored];
    other::call(&mut list);
    let added = 1; //: {integer}
    let sum = added + other::VALUE; //: _
    let by_the_only_impl = 1; //: {integer}
    bounded(by_the_only_impl);
    let in_a_macro = 1; //: {integer}
    let _ = other::call!(in_a_macro);
    let end = 9; //: {integer}
    0..end
}`);
});

test("default binding modes look through references", () => {
  checkTypes(`
struct Pair { left: u8, right: Option<bool> }
fn f(pair: &Pair, slot: &mut Option<(u8, char)>, array: [u8; 4]) {
    let Pair { left, .. } = pair; //: &u8
    let &Pair { left, .. } = pair; //: u8
    if let Some((.., last)) = slot {} //: &mut char
    let Pair { ref right, .. } = *pair; //: &Option<bool>
    let [_, rest @ ..] = array; //: [u8; 3]
    if let Some(inner) = other::call() {} //: _
}`);
});

test("methods are found as rustc probes for them", () => {
  checkTypes(`
use std::{cell::RefCell, rc::Rc, sync::Mutex};
#[derive(Clone)]
struct Job;
impl Job { fn level(&self) -> i8 { 0 } }
struct Wrapper(Job);
impl std::ops::Deref for Wrapper { type Target = Job; fn deref(&self) -> &Job { &self.0 } }
fn f(job: &Job, shared: Rc<RefCell<Wrapper>>, lock: Mutex<Vec<u16>>, text: &str, a: usize) {
    let cloned = job.clone(); //: Job
    let not_cloned = (&Some(Wrapper(Job))).clone(); //: _
    let counted = shared.clone(); //: Rc<RefCell<Wrapper>>
    let level = shared.borrow().level(); //: i8
    let first = lock.lock().unwrap().first().copied(); //: Option<u16>
    let owned = text.to_owned(); //: String
    let larger = a.max(1); //: usize
    let part = &text[1..]; //: &str
    let narrow = u8::try_from(a); //: Result<u8, TryFromIntError>
    let wide = u64::try_from(1u8); //: Result<u64, Infallible>
    let unseen = Job::try_from(1u8); //: Result<Job, _>
    let got = lock.lock().unwrap().get(1..); //: Option<&[u16]>
    let unboxed = Box::new(1u8).as_ref(); //: &u8
    let filled = [0u8; 2].iter().next(); //: Option<&u8>
}`);
});

test("iterators hand their items to closures, loops and collections", () => {
  checkTypes(`
use std::collections::BTreeMap;
fn f(words: Vec<String>, map: &BTreeMap<u8, char>) -> Option<()> {
    let lengths: Vec<_> = words.iter().map(|word| word.len()).collect(); //: Vec<usize>
    let found = words.iter().enumerate().rev().find(
        |entry| true, //: &(usize, &String)
    )?;
    for entry in map {} //: (&u8, &char)
    let parsed = words.iter().map(|word| word.parse::<i8>()).collect::<Result<Vec<_>, _>>(); //: Result<Vec<i8>, ParseIntError>
    let flat = words.iter().flat_map(|word| word.chars()).peekable().peek().copied(); //: Option<char>
    let zipped = (0u8..).zip(&words).last(); //: Option<(u8, &String)>
    None
}`);
});

test("operators go through impls that stand beside their argument", () => {
  checkTypes(`
struct NodeId;
impl<T> std::ops::Index<NodeId> for [T] { type Output = T; }
struct Length;
impl std::ops::Mul<Length> for f32 { type Output = Length; }
fn f(nodes: &[char], scale: f32) {
    let node = nodes[NodeId]; //: char
    let scaled = scale * Length; //: Length
}`);
});

test("bounds tell what generic code may do", () => {
  checkTypes(`
trait Source { type Item: Copy; const LIMIT: u8; fn pull(&mut self) -> Self::Item; }
trait Buffered: Source {}
struct Bytes;
impl Source for Bytes { type Item = u8; const LIMIT: u8 = 1; fn pull(&mut self) -> u8 { 0 } }
fn first<S: Source>(source: S) -> Option<S::Item> { None }
async fn f<B: Buffered<Item = char>, S: Source>(mut b: B, mut s: S, call: impl Fn(u8) -> bool, erased: Box<dyn Iterator<Item = i8>>) {
    let inherited = b.pull(); //: char
    let rigid = s.pull(); //: S::Item
    let projected = first(Bytes); //: Option<u8>
    let limit = S::LIMIT; //: u8
    let called = call(1); //: bool
    let awaited = async { 1u16 }.await; //: u16
    for item in erased {} //: i8
}`);
});

test("branches agree on a type unless one that is unknown may be coerced to", () => {
  checkTypes(`
fn f(flag: bool, slice: &[u8]) {
    let left = if flag { return } else { 1u8 }; //: u8
    let unsized = if flag { slice } else { b"ab" }; //: &[u8]
    let plain = if flag { other::call() } else { 'a' }; //: char
    let doubtful = if flag { other::call() } else { b"ab" }; //: _
    let late = match flag { _ => return }; //: u16
    let used: u16 = late;
    let wrapped: Option<&[f32]> = Some(&[{
        let element = 1.0; //: f32
        element
    }]);
    let broken = 'outer: loop { loop { break 'outer 'x' } }; //: char
}`);
});

test("a variable under an unknown cfg is known only where that cfg holds", () => {
  checkTypes(`
fn f() {
    #[cfg(feature = "wide")]
    let n = 1u16;
    #[cfg(not(feature = "wide"))]
    let n = 1u8;
    let either = n; //: _
    #[cfg(feature = "wide")]
    let wide = n; //: u16
}`);
});

test("types that double again and again, and cycles, end", () => {
  checkTypes(`
type Ping = Pong;
type Pong = Ping;
struct Loop;
impl std::ops::Deref for Loop { type Target = Loop; }
fn f(ping: Ping, a: u8) {
    ${"let a = (a, a);".repeat(60)}
    let cyclic = ping; //: _
    let missing = Loop.nothing(); //: _
    let mut nested = None;
    nested = Some(nested);
}`);
});

test("a method that may come from a bound out of sight is not taken for a standard one", () => {
  checkDiagnostics(`
fn f<M: other::MapAccess>(map: M) -> bool {
    match map.size_hint() { None => {} Some(_) => {} }
    map.count() == 0x1_0000_0000_0000_0000
}`);
});

test("conversions, sockets, asynchronous callables and bounds on auto traits keep their payloads", () => {
  checkTypes(`
use std::future::Future;
struct Next<S>(S);
impl<S: Iterator + Unpin> Future for Next<S> { type Output = Option<S::Item>; }
async fn f(n: usize, listener: std::os::unix::net::UnixListener, call: impl AsyncFn(u8) -> bool, next: Next<std::ops::Range<u8>>) {
    let small: Result<u8, _> = n.try_into(); //: Result<u8, TryFromIntError>
    for stream in listener.incoming() {} //: Result<UnixStream, Error>
    let answer = call(1).await; //: bool
    let item = next.await; //: Option<u8>
}`);
});
