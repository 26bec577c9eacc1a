use crate::ffi::OsString;
use crate::io::{self, Read, Seek, Write};
use crate::path::{Path, PathBuf};
use crate::time::SystemTime;

pub fn read<P: AsRef<Path>>(path: P) -> io::Result<Vec<u8>>;
pub fn read_to_string<P: AsRef<Path>>(path: P) -> io::Result<String>;
pub fn read_dir<P: AsRef<Path>>(path: P) -> io::Result<ReadDir>;
pub fn read_link<P: AsRef<Path>>(path: P) -> io::Result<PathBuf>;
pub fn canonicalize<P: AsRef<Path>>(path: P) -> io::Result<PathBuf>;
pub fn write<P: AsRef<Path>, C: AsRef<[u8]>>(path: P, contents: C) -> io::Result<()>;
pub fn metadata<P: AsRef<Path>>(path: P) -> io::Result<Metadata>;
pub fn symlink_metadata<P: AsRef<Path>>(path: P) -> io::Result<Metadata>;
pub fn exists<P: AsRef<Path>>(path: P) -> io::Result<bool>;
pub fn create_dir<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn create_dir_all<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn remove_dir<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn remove_dir_all<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn remove_file<P: AsRef<Path>>(path: P) -> io::Result<()>;
pub fn rename<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<()>;
pub fn hard_link<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<()>;
pub fn copy<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<u64>;
pub fn set_permissions<P: AsRef<Path>>(path: P, permissions: Permissions) -> io::Result<()>;

#[derive(Debug)]
pub struct File { private: () }

impl File {
    pub fn open<P: AsRef<Path>>(path: P) -> io::Result<File>;
    pub fn create<P: AsRef<Path>>(path: P) -> io::Result<File>;
    pub fn create_new<P: AsRef<Path>>(path: P) -> io::Result<File>;
    pub fn options() -> OpenOptions;
    pub fn metadata(&self) -> io::Result<Metadata>;
    pub fn sync_all(&self) -> io::Result<()>;
    pub fn sync_data(&self) -> io::Result<()>;
    pub fn lock(&self) -> io::Result<()>;
    pub fn lock_shared(&self) -> io::Result<()>;
    pub fn unlock(&self) -> io::Result<()>;
    pub fn try_lock(&self) -> Result<(), TryLockError>;
    pub fn try_lock_shared(&self) -> Result<(), TryLockError>;
    pub fn set_len(&self, size: u64) -> io::Result<()>;
    pub fn set_permissions(&self, permissions: Permissions) -> io::Result<()>;
    pub fn try_clone(&self) -> io::Result<File>;
}

impl Read for File {}
impl Write for File {}
impl Seek for File {}
impl Read for &File {}
impl Write for &File {}
impl Seek for &File {}

#[derive(Debug)]
pub enum TryLockError {
    Error(io::Error),
    WouldBlock,
}

#[derive(Clone, Debug)]
pub struct OpenOptions { private: () }

impl OpenOptions {
    pub fn new() -> Self;
    pub fn read(&mut self, on: bool) -> &mut Self;
    pub fn write(&mut self, on: bool) -> &mut Self;
    pub fn append(&mut self, on: bool) -> &mut Self;
    pub fn truncate(&mut self, on: bool) -> &mut Self;
    pub fn create(&mut self, on: bool) -> &mut Self;
    pub fn create_new(&mut self, on: bool) -> &mut Self;
    pub fn open<P: AsRef<Path>>(&self, path: P) -> io::Result<File>;
}

pub struct DirBuilder { private: () }

impl DirBuilder {
    pub fn new() -> Self;
    pub fn recursive(&mut self, on: bool) -> &mut Self;
    pub fn create<P: AsRef<Path>>(&self, path: P) -> io::Result<()>;
}

#[derive(Clone, Debug)]
pub struct Metadata { private: () }

impl Metadata {
    pub fn file_type(&self) -> FileType;
    pub fn is_dir(&self) -> bool;
    pub fn is_file(&self) -> bool;
    pub fn is_symlink(&self) -> bool;
    pub fn len(&self) -> u64;
    pub fn permissions(&self) -> Permissions;
    pub fn modified(&self) -> io::Result<SystemTime>;
    pub fn accessed(&self) -> io::Result<SystemTime>;
    pub fn created(&self) -> io::Result<SystemTime>;
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Hash)]
pub struct FileType { private: () }

impl FileType {
    pub fn is_dir(&self) -> bool;
    pub fn is_file(&self) -> bool;
    pub fn is_symlink(&self) -> bool;
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Permissions { private: () }

impl Permissions {
    pub fn readonly(&self) -> bool;
}

pub struct ReadDir { private: () }
impl Iterator for ReadDir { type Item = io::Result<DirEntry>; }

#[derive(Debug)]
pub struct DirEntry { private: () }

impl DirEntry {
    pub fn path(&self) -> PathBuf;
    pub fn file_name(&self) -> OsString;
    pub fn metadata(&self) -> io::Result<Metadata>;
    pub fn file_type(&self) -> io::Result<FileType>;
}
