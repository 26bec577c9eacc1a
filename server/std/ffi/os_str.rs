use crate::borrow::{Borrow, Cow};
use crate::ops::{Deref, DerefMut};
use crate::path::Path;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct OsStr { private: () }

impl OsStr {
    pub fn new<S: AsRef<OsStr> + ?Sized>(text: &S) -> &OsStr;
    pub fn to_str(&self) -> Option<&str>;
    pub fn to_string_lossy(&self) -> Cow<str>;
    pub fn to_os_string(&self) -> OsString;
    pub fn to_ascii_lowercase(&self) -> OsString;
    pub fn to_ascii_uppercase(&self) -> OsString;
    pub fn as_encoded_bytes(&self) -> &[u8];
    pub unsafe fn from_encoded_bytes_unchecked(bytes: &[u8]) -> &OsStr;
    pub fn len(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn is_ascii(&self) -> bool;
    pub fn eq_ignore_ascii_case<S: AsRef<OsStr>>(&self, other: S) -> bool;
}

impl AsRef<OsStr> for OsStr {}
impl AsRef<Path> for OsStr {}
impl ToOwned for OsStr { type Owned = OsString; }

#[derive(Clone, PartialEq, Eq, Debug, PartialOrd, Ord, Hash, Default)]
pub struct OsString { private: () }

impl OsString {
    pub fn new() -> OsString;
    pub fn as_os_str(&self) -> &OsStr;
    pub fn into_string(self) -> Result<String, OsString>;
    pub fn push<T: AsRef<OsStr>>(&mut self, text: T);
    pub fn with_capacity(capacity: usize) -> OsString;
    pub fn into_encoded_bytes(self) -> Vec<u8>;
}

impl Deref for OsString { type Target = OsStr; }
impl DerefMut for OsString {}
impl AsRef<OsStr> for OsString {}
impl AsRef<Path> for OsString {}
impl Borrow<OsStr> for OsString {}
impl crate::str::FromStr for OsString { type Err = crate::convert::Infallible; }
impl From<String> for OsString {}
impl<T: AsRef<OsStr> + ?Sized> From<&T> for OsString {}
