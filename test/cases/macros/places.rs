// Where rustc places a mistake in what a macro writes: in the definition, unless the caller wrote all of it.
macro_rules! one { () => { 1 }; } //~ unreachable_patterns
macro_rules! val { () => { Some(1u8) }; } //~ E0004 `Some(_)`
macro_rules! some { ($x:ident) => { Some($x) }; } //~ E0005 `None`
macro_rules! iflet { ($e:expr) => { if let x = $e { let _ = x; } }; } //~ irrefutable_let_patterns
macro_rules! iflet2 { ($p:pat, $e:expr) => { if let $p = $e { } }; } //~ irrefutable_let_patterns
macro_rules! m1 { ($e:ident) => { match $e { true => {} } }; } //~ E0004 `false`
macro_rules! m2 { ($e:ident) => { match $e.clone() { true => {} } }; } //~ E0004 `false`
macro_rules! m3 { ($e:expr) => { match ($e, 1u8) { (true, _) => {} } }; } //~ E0004 `(false, _)`
macro_rules! m4 { ($e:expr, $p:pat) => { match $e { $p => {} _ => {} } }; } //~ unreachable_patterns
macro_rules! m5 { ($e:expr, $p:pat) => { match $e { _ => {} $p => {} } }; }
macro_rules! m6 { ($e:expr) => { match $e { true => {} } }; }
macro_rules! m7 { ($e:expr) => { match &$e { true => {} } }; } //~ E0004 `&false`
macro_rules! m8 { ($e:expr) => { match $e.clone() { true => {} } }; } //~ E0004 `false`
macro_rules! m9 { ($e:ident, $v:ident) => { match $e { E::$v => {} E::$v => {} _ => {} } }; } //~ unreachable_patterns
macro_rules! le { ($e:expr) => { let _x = $e else { return }; }; } //~ irrefutable_let_patterns
pub enum E { A, B }
pub fn a(n: u8) { match n { 1 => {} one!() => {} _ => {} } }
pub fn b() { match val!() { None => {} } }
pub fn c(o: Option<u8>) { let some!(_y) = o; }
pub fn d(n: u8) { iflet!(n); iflet2!(_z, n); le!(n); }
pub fn e(t: bool) { m1!(t); }
pub fn f(t: bool) { m2!(t); }
pub fn g(t: bool) { m3!(t); }
pub fn h(t: bool) { m4!(t, _); }
pub fn i(t: bool) { m5!(t, true); } //~ unreachable_patterns
pub fn j(t: bool) { m6!(t && t); } //~ E0004 `false`
pub fn k(t: bool) { m7!(t); }
pub fn l(t: bool) { m8!(t); }
pub fn n(e: E) { m9!(e, A); }
