// Arms for configurations that exclude each other do not hide each other.
pub fn corners(edge: Option<u8>) -> u8 {
    match edge {
        #[cfg(any(unix, windows))]
        Some(n) => n,
        #[cfg(feature = "flat")]
        Some(_) => 2,
        None => 0,
        #[cfg(any(unix, windows))]
        None => 1, //~ unreachable_patterns
    }
}
