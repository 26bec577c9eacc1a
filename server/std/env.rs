use crate::ffi::{OsStr, OsString};
use crate::io;
use crate::path::{Path, PathBuf};

pub fn args() -> Args;
pub fn args_os() -> ArgsOs;
pub fn var<K: AsRef<OsStr>>(name: K) -> Result<String, VarError>;
pub fn var_os<K: AsRef<OsStr>>(name: K) -> Option<OsString>;
pub fn vars() -> Vars;
pub fn vars_os() -> VarsOs;
pub fn current_dir() -> io::Result<PathBuf>;
pub fn current_exe() -> io::Result<PathBuf>;
pub fn set_current_dir<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn home_dir() -> Option<PathBuf>;
pub fn temp_dir() -> PathBuf;
pub fn split_paths<T: AsRef<OsStr> + ?Sized>(list: &T) -> SplitPaths;

#[derive(Clone, PartialEq, Eq, Debug)]
pub enum VarError {
    NotPresent,
    NotUnicode(OsString),
}

pub struct Args { private: () }
impl Iterator for Args { type Item = String; }
impl DoubleEndedIterator for Args {}
impl ExactSizeIterator for Args {}

pub struct ArgsOs { private: () }
impl Iterator for ArgsOs { type Item = OsString; }
impl DoubleEndedIterator for ArgsOs {}
impl ExactSizeIterator for ArgsOs {}

pub struct Vars { private: () }
impl Iterator for Vars { type Item = (String, String); }

pub struct VarsOs { private: () }
impl Iterator for VarsOs { type Item = (OsString, OsString); }

pub struct SplitPaths<'a> { private: () }
impl<'a> Iterator for SplitPaths<'a> { type Item = PathBuf; }

pub mod consts {
    pub const ARCH: &str;
    pub const FAMILY: &str;
    pub const OS: &str;
    pub const EXE_SUFFIX: &str;
}

#[derive(Debug)]
pub struct JoinPathsError { private: () }

pub fn join_paths<I: IntoIterator<Item = T>, T: AsRef<OsStr>>(paths: I) -> Result<OsString, JoinPathsError>;
