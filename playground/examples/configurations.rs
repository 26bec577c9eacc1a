// This compiles here and now. The crate has the default feature `disk`.
pub enum Store {
    Memory,
    #[cfg(feature = "disk")]
    Disk,
}

// The arm lacks the `cfg` of its variant.
pub fn is_durable(store: Store) -> bool {
    match store {
        Store::Memory => false,
        Store::Disk => true,
    }
}

// No compiler on this machine ever sees this function.
#[cfg(windows)]
pub fn folder(store: Store) -> &'static str {
    match store {
        Store::Memory => "",
    }
}
