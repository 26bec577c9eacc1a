pub mod c_str;
pub mod os_str;

pub use self::c_str::{CStr, CString, FromBytesUntilNulError, FromBytesWithNulError, IntoStringError, NulError};
pub use self::os_str::{OsStr, OsString};

pub enum c_void {
    #[doc(hidden)]
    #[unstable(feature = "c_void_variant")]
    __variant1,
    #[doc(hidden)]
    #[unstable(feature = "c_void_variant")]
    __variant2,
}

#[cfg(any(windows, target_vendor = "apple", target_arch = "x86", target_arch = "x86_64", target_arch = "loongarch64"))]
pub type c_char = i8;

#[cfg(not(any(windows, target_vendor = "apple", target_arch = "x86", target_arch = "x86_64", target_arch = "loongarch64")))]
pub type c_char = u8;
pub type c_schar = i8;
pub type c_uchar = u8;
pub type c_short = i16;
pub type c_ushort = u16;
pub type c_int = i32;
pub type c_uint = u32;
pub type c_longlong = i64;
pub type c_ulonglong = u64;
pub type c_float = f32;
pub type c_double = f64;

#[cfg(all(target_pointer_width = "64", not(windows)))]
pub type c_long = i64;

#[cfg(all(target_pointer_width = "64", not(windows)))]
pub type c_ulong = u64;

#[cfg(any(target_pointer_width = "32", windows))]
pub type c_long = i32;

#[cfg(any(target_pointer_width = "32", windows))]
pub type c_ulong = u32;
