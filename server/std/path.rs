use crate::borrow::{Borrow, Cow};
use crate::ffi::{OsStr, OsString};
use crate::fs::{Metadata, ReadDir};
use crate::io;
use crate::ops::{Deref, DerefMut};

#[cfg(windows)]
pub const MAIN_SEPARATOR: char = '\\';

#[cfg(not(windows))]
pub const MAIN_SEPARATOR: char = '/';

pub fn is_separator(character: char) -> bool;
pub fn absolute<P: AsRef<Path>>(path: P) -> io::Result<PathBuf>;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Path { private: () }

impl Path {
    pub fn new<S: AsRef<OsStr> + ?Sized>(text: &S) -> &Path;
    pub fn as_os_str(&self) -> &OsStr;
    pub fn to_str(&self) -> Option<&str>;
    pub fn to_string_lossy(&self) -> Cow<str>;
    pub fn to_path_buf(&self) -> PathBuf;
    pub fn is_absolute(&self) -> bool;
    pub fn is_relative(&self) -> bool;
    pub fn has_root(&self) -> bool;
    pub fn exists(&self) -> bool;
    pub fn is_file(&self) -> bool;
    pub fn is_dir(&self) -> bool;
    pub fn is_symlink(&self) -> bool;
    pub fn parent(&self) -> Option<&Path>;
    pub fn ancestors(&self) -> Ancestors;
    pub fn file_name(&self) -> Option<&OsStr>;
    pub fn file_stem(&self) -> Option<&OsStr>;
    pub fn file_prefix(&self) -> Option<&OsStr>;
    pub fn extension(&self) -> Option<&OsStr>;
    pub fn strip_prefix<P: AsRef<Path>>(&self, base: P) -> Result<&Path, StripPrefixError>;
    pub fn starts_with<P: AsRef<Path>>(&self, other: P) -> bool;
    pub fn ends_with<P: AsRef<Path>>(&self, other: P) -> bool;
    pub fn join<P: AsRef<Path>>(&self, path: P) -> PathBuf;
    pub fn with_file_name<S: AsRef<OsStr>>(&self, part: S) -> PathBuf;
    pub fn with_extension<S: AsRef<OsStr>>(&self, part: S) -> PathBuf;
    pub fn components(&self) -> Components;
    pub fn iter(&self) -> Iter;
    pub fn display(&self) -> Display;
    pub fn metadata(&self) -> io::Result<Metadata>;
    pub fn symlink_metadata(&self) -> io::Result<Metadata>;
    pub fn canonicalize(&self) -> io::Result<PathBuf>;
    pub fn read_link(&self) -> io::Result<PathBuf>;
    pub fn read_dir(&self) -> io::Result<ReadDir>;
    pub fn try_exists(&self) -> io::Result<bool>;
}

impl AsRef<Path> for Path {}
impl AsRef<OsStr> for Path {}
impl ToOwned for Path { type Owned = PathBuf; }

impl<'a> IntoIterator for &'a Path {
    type Item = &'a OsStr;
    type IntoIter = Iter<'a>;
}

#[derive(Clone, PartialEq, Eq, Debug, PartialOrd, Ord, Hash, Default)]
pub struct PathBuf { private: () }

impl PathBuf {
    pub fn new() -> PathBuf;
    pub fn as_path(&self) -> &Path;
    pub fn push<P: AsRef<Path>>(&mut self, path: P);
    pub fn pop(&mut self) -> bool;
    pub fn set_file_name<S: AsRef<OsStr>>(&mut self, name: S);
    pub fn set_extension<S: AsRef<OsStr>>(&mut self, extension: S) -> bool;
    pub fn into_os_string(self) -> OsString;
    pub fn with_capacity(capacity: usize) -> PathBuf;
    pub fn into_boxed_path(self) -> Box<Path>;
}

impl Deref for PathBuf { type Target = Path; }
impl DerefMut for PathBuf {}
impl AsRef<Path> for PathBuf {}
impl AsRef<OsStr> for PathBuf {}
impl Borrow<Path> for PathBuf {}
impl From<String> for PathBuf {}
impl From<OsString> for PathBuf {}
impl<T: AsRef<OsStr> + ?Sized> From<&T> for PathBuf {}
impl crate::str::FromStr for PathBuf { type Err = crate::convert::Infallible; }

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Component<'a> {
    Prefix(PrefixComponent<'a>),
    RootDir,
    CurDir,
    ParentDir,
    Normal(&'a OsStr),
}

impl<'a> Component<'a> {
    pub fn as_os_str(self) -> &'a OsStr;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct PrefixComponent<'a> { private: () }

impl<'a> PrefixComponent<'a> {
    pub fn kind(&self) -> Prefix<'a>;
    pub fn as_os_str(&self) -> &'a OsStr;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Prefix<'a> {
    Verbatim(&'a OsStr),
    VerbatimUNC(&'a OsStr, &'a OsStr),
    VerbatimDisk(u8),
    DeviceNS(&'a OsStr),
    UNC(&'a OsStr, &'a OsStr),
    Disk(u8),
}

#[derive(Clone)]
pub struct Components<'a> { private: () }
impl<'a> Iterator for Components<'a> { type Item = Component<'a>; }
impl<'a> DoubleEndedIterator for Components<'a> {}

impl<'a> Components<'a> {
    pub fn as_path(&self) -> &'a Path;
}

#[derive(Clone)]
pub struct Iter<'a> { private: () }
impl<'a> Iterator for Iter<'a> { type Item = &'a OsStr; }
impl<'a> DoubleEndedIterator for Iter<'a> {}

#[derive(Clone)]
pub struct Ancestors<'a> { private: () }
impl<'a> Iterator for Ancestors<'a> { type Item = &'a Path; }

pub struct Display<'a> { private: () }
impl<'a> crate::fmt::Display for Display<'a> {}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct StripPrefixError { private: () }
