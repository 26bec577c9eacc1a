//! A few paths of `std::os`, for the platforms of tier 1 and WebAssembly. The host is judged with its real library.
#![no_std]

pub use core::prelude;

pub mod os {
    pub mod raw {
        pub type c_int = i32;
    }
    #[cfg(unix)]
    pub mod fd {
        pub trait AsRawFd {}
    }
    #[cfg(unix)]
    pub mod unix {
        pub mod ffi {
            pub trait OsStrExt {}
        }
    }
    #[cfg(target_os = "linux")]
    pub mod linux {
        pub mod fs {
            pub trait MetadataExt {}
        }
    }
    #[cfg(windows)]
    pub mod windows {
        pub mod ffi {
            pub trait OsStrExt {}
        }
    }
}
