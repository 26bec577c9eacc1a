use crate::io::{self, Read, Write};
use crate::net::{Ipv4Addr, Ipv6Addr, SocketAddr, ToSocketAddrs};
use crate::time::Duration;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Shutdown {
    Read,
    Write,
    Both,
}

#[derive(Debug)]
pub struct TcpStream { private: () }

impl TcpStream {
    pub fn connect<A: ToSocketAddrs>(address: A) -> io::Result<TcpStream>;
    pub fn connect_timeout(address: &SocketAddr, limit: Duration) -> io::Result<TcpStream>;
    pub fn peer_addr(&self) -> io::Result<SocketAddr>;
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn shutdown(&self, how: Shutdown) -> io::Result<()>;
    pub fn try_clone(&self) -> io::Result<TcpStream>;
    pub fn peek(&self, buffer: &mut [u8]) -> io::Result<usize>;
    pub fn set_read_timeout(&self, limit: Option<Duration>) -> io::Result<()>;
    pub fn set_write_timeout(&self, limit: Option<Duration>) -> io::Result<()>;
    pub fn set_nodelay(&self, on: bool) -> io::Result<()>;
    pub fn set_nonblocking(&self, on: bool) -> io::Result<()>;
    pub fn take_error(&self) -> io::Result<Option<io::Error>>;
    pub fn read_timeout(&self) -> io::Result<Option<Duration>>;
    pub fn write_timeout(&self) -> io::Result<Option<Duration>>;
    pub fn nodelay(&self) -> io::Result<bool>;
    pub fn ttl(&self) -> io::Result<u32>;
    pub fn set_ttl(&self, hops: u32) -> io::Result<()>;
}

impl Read for TcpStream {}
impl Write for TcpStream {}
impl Read for &TcpStream {}
impl Write for &TcpStream {}

#[derive(Debug)]
pub struct TcpListener { private: () }

impl TcpListener {
    pub fn bind<A: ToSocketAddrs>(address: A) -> io::Result<TcpListener>;
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn accept(&self) -> io::Result<(TcpStream, SocketAddr)>;
    pub fn incoming(&self) -> Incoming;
    pub fn set_nonblocking(&self, on: bool) -> io::Result<()>;
    pub fn try_clone(&self) -> io::Result<Self>;
    pub fn take_error(&self) -> io::Result<Option<io::Error>>;
    pub fn ttl(&self) -> io::Result<u32>;
    pub fn set_ttl(&self, hops: u32) -> io::Result<()>;
}

pub struct Incoming<'a> { private: () }
impl<'a> Iterator for Incoming<'a> { type Item = io::Result<TcpStream>; }

#[derive(Debug)]
pub struct UdpSocket { private: () }

impl UdpSocket {
    pub fn bind<A: ToSocketAddrs>(address: A) -> io::Result<UdpSocket>;
    pub fn connect<A: ToSocketAddrs>(&self, address: A) -> io::Result<()>;
    pub fn peer_addr(&self) -> io::Result<SocketAddr>;
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn recv(&self, buffer: &mut [u8]) -> io::Result<usize>;
    pub fn peek(&self, buffer: &mut [u8]) -> io::Result<usize>;
    pub fn recv_from(&self, buffer: &mut [u8]) -> io::Result<(usize, SocketAddr)>;
    pub fn peek_from(&self, buffer: &mut [u8]) -> io::Result<(usize, SocketAddr)>;
    pub fn send(&self, bytes: &[u8]) -> io::Result<usize>;
    pub fn send_to<A: ToSocketAddrs>(&self, bytes: &[u8], address: A) -> io::Result<usize>;
    pub fn set_read_timeout(&self, limit: Option<Duration>) -> io::Result<()>;
    pub fn set_nonblocking(&self, on: bool) -> io::Result<()>;
    pub fn try_clone(&self) -> io::Result<Self>;
    pub fn take_error(&self) -> io::Result<Option<io::Error>>;
    pub fn read_timeout(&self) -> io::Result<Option<Duration>>;
    pub fn write_timeout(&self) -> io::Result<Option<Duration>>;
    pub fn set_write_timeout(&self, limit: Option<Duration>) -> io::Result<()>;
    pub fn ttl(&self) -> io::Result<u32>;
    pub fn set_ttl(&self, hops: u32) -> io::Result<()>;
    pub fn broadcast(&self) -> io::Result<bool>;
    pub fn set_broadcast(&self, on: bool) -> io::Result<()>;
    pub fn join_multicast_v4(&self, group: &Ipv4Addr, interface: &Ipv4Addr) -> io::Result<()>;
    pub fn leave_multicast_v4(&self, group: &Ipv4Addr, interface: &Ipv4Addr) -> io::Result<()>;
    pub fn join_multicast_v6(&self, group: &Ipv6Addr, interface: u32) -> io::Result<()>;
    pub fn leave_multicast_v6(&self, group: &Ipv6Addr, interface: u32) -> io::Result<()>;
}
