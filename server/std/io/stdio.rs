use crate::io::{BufRead, Lines, Read, Result, Write};

pub fn stdin() -> Stdin;
pub fn stdout() -> Stdout;
pub fn stderr() -> Stderr;

pub trait IsTerminal {
    fn is_terminal(&self) -> bool;
}

pub struct Stdin { private: () }
impl Read for Stdin {}
impl IsTerminal for Stdin {}

impl Stdin {
    pub fn lock(&self) -> StdinLock<'static>;
    pub fn read_line(&self, buffer: &mut String) -> Result<usize>;
    pub fn lines(self) -> Lines<StdinLock<'static>>;
}

pub struct StdinLock<'a> { private: () }
impl<'a> Read for StdinLock<'a> {}
impl<'a> BufRead for StdinLock<'a> {}

pub struct Stdout { private: () }
impl Write for Stdout {}
impl IsTerminal for Stdout {}

impl Stdout {
    pub fn lock(&self) -> StdoutLock<'static>;
}

pub struct StdoutLock<'a> { private: () }
impl<'a> Write for StdoutLock<'a> {}

pub struct Stderr { private: () }
impl Write for Stderr {}
impl IsTerminal for Stderr {}

impl Stderr {
    pub fn lock(&self) -> StderrLock<'static>;
}

pub struct StderrLock<'a> { private: () }
impl<'a> Write for StderrLock<'a> {}
