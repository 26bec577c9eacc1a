// This compiles here and now. The crate has the default feature `disk`.
#[cfg(feature = "disk")]
mod disk {
    pub fn save(_data: &[u8]) {}
}

// The function lacks the `cfg` of the module that it uses.
pub fn back_up(data: &[u8]) {
    disk::save(data);
}

pub enum Store {
    Memory,
    #[cfg(feature = "disk")]
    Disk,
}

// No compiler on this machine ever sees this function.
#[cfg(windows)]
pub fn folder(store: Store) -> &'static str {
    match store {
        Store::Memory => "",
    }
}
