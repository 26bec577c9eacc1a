use crate::str::FromStr;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum IpAddr {
    V4(Ipv4Addr),
    V6(Ipv6Addr),
}

impl IpAddr {
    pub fn is_ipv4(&self) -> bool;
    pub fn is_ipv6(&self) -> bool;
    pub fn is_loopback(&self) -> bool;
    pub fn is_multicast(&self) -> bool;
    pub fn is_unspecified(&self) -> bool;
    pub fn to_canonical(&self) -> IpAddr;
}

impl From<Ipv4Addr> for IpAddr {}
impl From<Ipv6Addr> for IpAddr {}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Ipv4Addr { private: () }

impl Ipv4Addr {
    pub const LOCALHOST: Self;
    pub const UNSPECIFIED: Self;
    pub const BROADCAST: Self;
    pub fn new(a: u8, b: u8, c: u8, d: u8) -> Ipv4Addr;
    pub fn octets(&self) -> [u8; 4];
    pub fn is_loopback(&self) -> bool;
    pub fn is_private(&self) -> bool;
    pub fn is_multicast(&self) -> bool;
    pub fn is_unspecified(&self) -> bool;
    pub fn to_ipv6_mapped(&self) -> Ipv6Addr;
    pub fn to_bits(self) -> u32;
    pub fn from_bits(bits: u32) -> Ipv4Addr;
}

impl From<u32> for Ipv4Addr {}
impl From<[u8; 4]> for Ipv4Addr {}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Ipv6Addr { private: () }

impl Ipv6Addr {
    pub const LOCALHOST: Self;
    pub const UNSPECIFIED: Self;
    pub fn new(a: u16, b: u16, c: u16, d: u16, e: u16, f: u16, g: u16, h: u16) -> Ipv6Addr;
    pub fn segments(&self) -> [u16; 8];
    pub fn octets(&self) -> [u8; 16];
    pub fn is_loopback(&self) -> bool;
    pub fn is_multicast(&self) -> bool;
    pub fn is_unspecified(&self) -> bool;
    pub fn to_ipv4(&self) -> Option<Ipv4Addr>;
    pub fn to_ipv4_mapped(&self) -> Option<Ipv4Addr>;
    pub fn to_bits(self) -> u128;
    pub fn from_bits(bits: u128) -> Ipv6Addr;
}

impl From<u128> for Ipv6Addr {}
impl From<[u8; 16]> for Ipv6Addr {}
impl From<[u16; 8]> for Ipv6Addr {}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Hash)]
#[non_exhaustive]
#[unstable]
pub enum Ipv6MulticastScope {
    InterfaceLocal,
    LinkLocal,
    RealmLocal,
    AdminLocal,
    SiteLocal,
    OrganizationLocal,
    Global,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum SocketAddr {
    V4(SocketAddrV4),
    V6(SocketAddrV6),
}

impl SocketAddr {
    pub fn new(ip: IpAddr, port: u16) -> SocketAddr;
    pub fn ip(&self) -> IpAddr;
    pub fn port(&self) -> u16;
    pub fn is_ipv4(&self) -> bool;
    pub fn is_ipv6(&self) -> bool;
}

impl From<SocketAddrV4> for SocketAddr {}
impl From<SocketAddrV6> for SocketAddr {}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct SocketAddrV4 { private: () }

impl SocketAddrV4 {
    pub fn new(ip: Ipv4Addr, port: u16) -> SocketAddrV4;
    pub fn ip(&self) -> &Ipv4Addr;
    pub fn port(&self) -> u16;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct SocketAddrV6 { private: () }

impl SocketAddrV6 {
    pub fn new(ip: Ipv6Addr, port: u16, flow: u32, scope: u32) -> SocketAddrV6;
    pub fn ip(&self) -> &Ipv6Addr;
    pub fn port(&self) -> u16;
    pub fn flowinfo(&self) -> u32;
    pub fn scope_id(&self) -> u32;
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct AddrParseError { private: () }
impl FromStr for IpAddr { type Err = AddrParseError; }
impl FromStr for Ipv4Addr { type Err = AddrParseError; }
impl FromStr for Ipv6Addr { type Err = AddrParseError; }
impl FromStr for SocketAddr { type Err = AddrParseError; }
impl FromStr for SocketAddrV4 { type Err = AddrParseError; }
impl FromStr for SocketAddrV6 { type Err = AddrParseError; }

pub trait ToSocketAddrs {
    type Iter: Iterator<Item = SocketAddr>;
    fn to_socket_addrs(&self) -> crate::io::Result<Self::Iter>;
}

impl ToSocketAddrs for SocketAddr { type Iter = crate::option::IntoIter<SocketAddr>; }
impl ToSocketAddrs for str { type Iter = crate::vec::IntoIter<SocketAddr>; }
impl ToSocketAddrs for String { type Iter = crate::vec::IntoIter<SocketAddr>; }
impl ToSocketAddrs for (&str, u16) { type Iter = crate::vec::IntoIter<SocketAddr>; }
impl<T: ToSocketAddrs + ?Sized> ToSocketAddrs for &T { type Iter = T::Iter; }
