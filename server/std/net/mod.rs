mod address;
mod sockets;

pub use self::address::{AddrParseError, IpAddr, Ipv4Addr, Ipv6Addr, Ipv6MulticastScope};
pub use self::address::{SocketAddr, SocketAddrV4, SocketAddrV6, ToSocketAddrs};
pub use self::sockets::{Incoming, Shutdown, TcpListener, TcpStream, UdpSocket};
