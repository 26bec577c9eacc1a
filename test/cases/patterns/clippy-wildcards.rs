//! Clippy's verdicts on its two lints against wildcards. test/rustc/clippy.test.ts holds them to Clippy itself.
#![warn(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
#![allow(unreachable_patterns)]
#[derive(PartialEq, Eq, Clone, Copy)]
pub enum E { A, B(bool), C { x: u8 } }
#[non_exhaustive]
pub enum N { A, B }
pub enum H { A, #[doc(hidden)] B }
pub enum G { A, B, #[cfg(any())] W }
pub enum One { A }
pub enum O { A(One), B(E), C((u8,u8)), D(&'static [u8]), Z }
const K: E = E::A;
macro_rules! id { ($e:expr) => { $e } }
macro_rules! own { ($e:expr) => { match $e { E::A => 1, _ => 2 } } }
macro_rules! pa { () => { E::A } }
pub fn f(e: E, r: &E, n: N, h: H, g: G, o: std::sync::atomic::Ordering, k: std::io::ErrorKind, p: O, c: bool) {
    match e { E::A => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { E::A => 1, E::B(_) => 1, _ => 2 }; //~ match_wildcard_for_single_variants
    match e { E::A => 1, E::B(true) => 1, E::B(false) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { x @ E::A => 1, E::B(_) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { K => 1, E::B(_) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { K => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { E::A | E::B(_) => 1, other => 2 }; //~ match_wildcard_for_single_variants
    match e { E::A if c => 1, E::B(_) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { _ if c => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { x if c => 1, _ => 2 };
    match e { x if c => 1, E::A => 1, E::B(_) => 1, E::C{..} => 1 };
    match e { x if c => 1, E::A => 1, E::B(true) => 1, E::B(false) => 1, E::C{..} => 1 }; //~ match_wildcard_for_single_variants
    match e { E::A => 1, E::B(_) => 1, E::C{..} => 1, _ => 2 };
    match e { E::A => 1, E::B(_) | _ => 2 };
    match r { &E::A => 1, &_ => 2 }; //~ wildcard_enum_match_arm
    match r { &E::A => 1, ref x => 2 }; //~ wildcard_enum_match_arm
    match r { &(E::A | E::B(_)) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { (E::A | E::B(_)) => 1, (_) => 2 }; //~ match_wildcard_for_single_variants
    match n { N::A => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match h { H::A => 1, _ => 2 }; //~ match_wildcard_for_single_variants
    match g { G::A => 1, _ => 2 }; //~ match_wildcard_for_single_variants
    match g { G::A => 1, #[cfg(any())] G::W => 1, _ => 2 };
    match g { G::A => 1, #[cfg(all())] G::B if c => 1, _ => 2 };
    use std::sync::atomic::Ordering::*;
    match o { Relaxed | Release | Acquire | AcqRel => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match o { Relaxed | Release | Acquire | AcqRel | SeqCst => 1, _ => 2 };
    match k { std::io::ErrorKind::NotFound => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match Some(e) { Some(E::A) => 1, _ => 2 };
    id!(match e { E::A => 1, _ => 2 }); //~ wildcard_enum_match_arm
    own!(e);
    match e { pa!() => 1, _ => 2 }; //~ wildcard_enum_match_arm
    println!("{}", match e { E::A => 1, _ => 2 }); //~ wildcard_enum_match_arm
    match p { O::A(One::A) => 1, O::B(_) => 1, O::C((a, _)) => 1, O::D([..]) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match p { O::A(_) => 1, O::B(E::A | E::B(_) | E::C{..}) => 1, O::C(_) => 1, O::D(_) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match p { O::A(_) => 1, O::B(x @ _) => 1, O::C((0..=255, _)) => 1, O::D(_) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match p { O::A(_) => 1, O::B(E::A | _) => 1, O::C(..) => 1, O::D(&[..]) => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { E::A => 1, x @ _ => 2 };
    match e { E::A => 1, _ => 2, _ => 3 }; //~ wildcard_enum_match_arm
    match e { E::A => true, _ => false }; //~ wildcard_enum_match_arm
    match e { E::A => 1, E::C { x: 1 } => 1, _ => 2 }; //~ wildcard_enum_match_arm
    match e { E::A => 1, E::C { x } => 1, _ => 2 }; //~ match_wildcard_for_single_variants
    match 1.cmp(&2) { std::cmp::Ordering::Less => 1, _ => 2 }; //~ wildcard_enum_match_arm
}

#[allow(clippy::restriction)]
pub fn by_group(e: E) -> u8 {
    match e { E::A => 1, _ => 2 }
}

/// The level is the match's, and not the arm's.
pub fn on_the_arm(e: E) -> u8 {
    match e { E::A => 1, #[allow(clippy::wildcard_enum_match_arm)] _ => 2 } //~ wildcard_enum_match_arm
}
