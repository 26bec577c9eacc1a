use crate::ffi::OsStr;
use crate::io::{self, Read, Write};
use crate::path::Path;

pub fn exit(code: i32) -> !;
pub fn abort() -> !;
pub fn id() -> u32;

#[derive(Debug)]
pub struct Command { private: () }

impl Command {
    pub fn new<S: AsRef<OsStr>>(program: S) -> Command;
    pub fn arg<S: AsRef<OsStr>>(&mut self, text: S) -> &mut Command;
    pub fn env_remove<S: AsRef<OsStr>>(&mut self, text: S) -> &mut Command;
    pub fn args<I: IntoIterator<Item = S>, S: AsRef<OsStr>>(&mut self, arguments: I) -> &mut Command;
    pub fn env<K: AsRef<OsStr>, V: AsRef<OsStr>>(&mut self, name: K, value: V) -> &mut Command;
    pub fn envs<I: IntoIterator<Item = (K, V)>, K: AsRef<OsStr>, V: AsRef<OsStr>>(&mut self, pairs: I) -> &mut Command;
    pub fn env_clear(&mut self) -> &mut Command;
    pub fn current_dir<P: AsRef<Path>>(&mut self, folder: P) -> &mut Command;
    pub fn stdin<T: Into<Stdio>>(&mut self, stream: T) -> &mut Command;
    pub fn stdout<T: Into<Stdio>>(&mut self, stream: T) -> &mut Command;
    pub fn stderr<T: Into<Stdio>>(&mut self, stream: T) -> &mut Command;
    pub fn spawn(&mut self) -> io::Result<Child>;
    pub fn output(&mut self) -> io::Result<Output>;
    pub fn status(&mut self) -> io::Result<ExitStatus>;
    pub fn get_program(&self) -> &OsStr;
    pub fn get_current_dir(&self) -> Option<&Path>;
}

pub struct Child {
    private: (),
    pub stdin: Option<ChildStdin>,
    pub stdout: Option<ChildStdout>,
    pub stderr: Option<ChildStderr>,
}

impl Child {
    pub fn id(&self) -> u32;
    pub fn kill(&mut self) -> io::Result<()>;
    pub fn wait(&mut self) -> io::Result<ExitStatus>;
    pub fn try_wait(&mut self) -> io::Result<Option<ExitStatus>>;
    pub fn wait_with_output(self) -> io::Result<Output>;
}

pub struct ChildStdin { private: () }
impl Write for ChildStdin {}

pub struct ChildStdout { private: () }
impl Read for ChildStdout {}

pub struct ChildStderr { private: () }
impl Read for ChildStderr {}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Output {
    pub status: ExitStatus,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct ExitStatus { private: () }

impl ExitStatus {
    pub fn success(&self) -> bool;
    pub fn code(&self) -> Option<i32>;
}

#[derive(Clone, Copy, PartialEq, Debug, Default)]
pub struct ExitCode { private: () }
impl From<u8> for ExitCode {}

impl ExitCode {
    pub const SUCCESS: ExitCode;
    pub const FAILURE: ExitCode;
}

pub struct Stdio { private: () }

impl Stdio {
    pub fn piped() -> Stdio;
    pub fn inherit() -> Stdio;
    pub fn null() -> Stdio;
}
