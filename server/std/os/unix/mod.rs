pub mod net;

pub mod fs {
    use crate::io;
    use crate::path::Path;

    pub fn symlink<P: AsRef<Path>, Q: AsRef<Path>>(original: P, link: Q) -> io::Result<()>;
    pub fn chown<P: AsRef<Path>>(path: P, user: Option<u32>, group: Option<u32>) -> io::Result<()>;

    pub trait FileExt {
        fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize>;
        fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()>;
        fn write_at(&self, bytes: &[u8], offset: u64) -> io::Result<usize>;
        fn write_all_at(&self, bytes: &[u8], offset: u64) -> io::Result<()>;
    }
    impl FileExt for crate::fs::File {}
}

pub mod io {
    pub use crate::os::fd::{AsFd, AsRawFd, BorrowedFd, FromRawFd, IntoRawFd, OwnedFd, RawFd};
}

pub mod ffi {
    pub trait OsStrExt {
        fn from_bytes(bytes: &[u8]) -> &Self;
        fn as_bytes(&self) -> &[u8];
    }
    impl OsStrExt for crate::ffi::OsStr {}
}

pub mod process {
    pub trait ExitStatusExt {
        fn from_raw(raw: i32) -> Self;
        fn signal(&self) -> Option<i32>;
        fn stopped_signal(&self) -> Option<i32>;
    }
    impl ExitStatusExt for crate::process::ExitStatus {}
}
