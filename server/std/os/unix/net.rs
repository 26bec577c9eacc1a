use crate::io::{self, Read, Write};
use crate::net::Shutdown;
use crate::path::Path;
use crate::time::Duration;

#[derive(Debug)]
pub struct SocketAddr { private: () }

impl SocketAddr {
    pub fn from_pathname<P: AsRef<Path>>(path: P) -> io::Result<Self>;
    pub fn as_pathname(&self) -> Option<&Path>;
    pub fn is_unnamed(&self) -> bool;
}

#[derive(Debug)]
pub struct UnixStream { private: () }

impl UnixStream {
    pub fn connect<P: AsRef<Path>>(path: P) -> io::Result<Self>;
    pub fn connect_addr(address: &SocketAddr) -> io::Result<Self>;
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn set_nonblocking(&self, on: bool) -> io::Result<()>;
    pub fn try_clone(&self) -> io::Result<Self>;
    pub fn take_error(&self) -> io::Result<Option<io::Error>>;
    pub fn pair() -> io::Result<(Self, Self)>;
    pub fn peer_addr(&self) -> io::Result<SocketAddr>;
    pub fn shutdown(&self, how: Shutdown) -> io::Result<()>;
    pub fn read_timeout(&self) -> io::Result<Option<Duration>>;
    pub fn write_timeout(&self) -> io::Result<Option<Duration>>;
    pub fn set_write_timeout(&self, limit: Option<Duration>) -> io::Result<()>;
    pub fn set_read_timeout(&self, limit: Option<Duration>) -> io::Result<()>;
}

impl Read for UnixStream {}
impl Write for UnixStream {}
impl Read for &UnixStream {}
impl Write for &UnixStream {}

#[derive(Debug)]
pub struct UnixListener { private: () }

impl UnixListener {
    pub fn bind<P: AsRef<Path>>(path: P) -> io::Result<Self>;
    pub fn bind_addr(address: &SocketAddr) -> io::Result<Self>;
    pub fn accept(&self) -> io::Result<(UnixStream, SocketAddr)>;
    pub fn incoming(&self) -> Incoming;
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn set_nonblocking(&self, on: bool) -> io::Result<()>;
    pub fn try_clone(&self) -> io::Result<Self>;
    pub fn take_error(&self) -> io::Result<Option<io::Error>>;
}

impl<'a> IntoIterator for &'a UnixListener {
    type Item = io::Result<UnixStream>;
    type IntoIter = Incoming<'a>;
}

pub struct Incoming<'a> { private: () }
impl<'a> Iterator for Incoming<'a> { type Item = io::Result<UnixStream>; }

#[derive(Debug)]
pub struct UnixDatagram { private: () }

impl UnixDatagram {
    pub fn bind<P: AsRef<Path>>(path: P) -> io::Result<Self>;
    pub fn bind_addr(address: &SocketAddr) -> io::Result<Self>;
    pub fn unbound() -> io::Result<Self>;
    pub fn connect<P: AsRef<Path>>(&self, path: P) -> io::Result<()>;
    pub fn recv(&self, buffer: &mut [u8]) -> io::Result<usize>;
    pub fn recv_from(&self, buffer: &mut [u8]) -> io::Result<(usize, SocketAddr)>;
    pub fn send(&self, bytes: &[u8]) -> io::Result<usize>;
    pub fn send_to<P: AsRef<Path>>(&self, bytes: &[u8], path: P) -> io::Result<usize>;
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn set_nonblocking(&self, on: bool) -> io::Result<()>;
    pub fn try_clone(&self) -> io::Result<Self>;
    pub fn take_error(&self) -> io::Result<Option<io::Error>>;
    pub fn pair() -> io::Result<(Self, Self)>;
    pub fn peer_addr(&self) -> io::Result<SocketAddr>;
    pub fn shutdown(&self, how: Shutdown) -> io::Result<()>;
    pub fn read_timeout(&self) -> io::Result<Option<Duration>>;
    pub fn write_timeout(&self) -> io::Result<Option<Duration>>;
    pub fn set_write_timeout(&self, limit: Option<Duration>) -> io::Result<()>;
    pub fn set_read_timeout(&self, limit: Option<Duration>) -> io::Result<()>;
}

#[unstable]
#[cfg(target_os = "linux")]
pub enum AncillaryData<'a> {
    ScmRights(ScmRights<'a>),
    ScmCredentials(ScmCredentials<'a>),
}

#[non_exhaustive]
#[unstable]
#[cfg(target_os = "linux")]
pub enum AncillaryError {
    Unknown { cmsg_level: i32, cmsg_type: i32 },
}

#[unstable]
#[cfg(target_os = "linux")]
pub struct ScmRights<'a> { private: () }

#[unstable]
#[cfg(target_os = "linux")]
pub struct ScmCredentials<'a> { private: () }
