use crate::borrow::Cow;
use crate::ffi::c_char;
use crate::ops::Deref;
use crate::str::Utf8Error;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct CStr { private: () }

impl CStr {
    pub unsafe fn from_ptr<'a>(pointer: *const c_char) -> &'a CStr;
    pub fn from_bytes_with_nul(bytes: &[u8]) -> Result<&CStr, FromBytesWithNulError>;
    pub fn from_bytes_until_nul(bytes: &[u8]) -> Result<&CStr, FromBytesUntilNulError>;
    pub fn as_ptr(&self) -> *const c_char;
    pub fn is_empty(&self) -> bool;
    pub fn to_bytes(&self) -> &[u8];
    pub fn to_bytes_with_nul(&self) -> &[u8];
    pub fn to_str(&self) -> Result<&str, Utf8Error>;
    pub fn to_string_lossy(&self) -> Cow<str>;
    pub fn count_bytes(&self) -> usize;
}

impl ToOwned for CStr { type Owned = CString; }

#[derive(Clone, PartialEq, Eq, Debug, PartialOrd, Ord, Hash, Default)]
pub struct CString { private: () }

impl CString {
    pub fn new<T: Into<Vec<u8>>>(bytes: T) -> Result<CString, NulError>;
    pub fn as_c_str(&self) -> &CStr;
    pub fn as_bytes(&self) -> &[u8];
    pub fn as_bytes_with_nul(&self) -> &[u8];
    pub fn into_bytes(self) -> Vec<u8>;
    pub fn into_string(self) -> Result<String, IntoStringError>;
    pub fn into_raw(self) -> *mut c_char;
    pub unsafe fn from_raw(pointer: *mut c_char) -> CString;
    pub unsafe fn from_vec_unchecked(bytes: Vec<u8>) -> CString;
}

impl Deref for CString { type Target = CStr; }
impl AsRef<CStr> for CString {}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum FromBytesWithNulError {
    InteriorNul { position: usize },
    NotNulTerminated,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct FromBytesUntilNulError { private: () }

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct IntoStringError { private: () }

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct NulError { private: () }
