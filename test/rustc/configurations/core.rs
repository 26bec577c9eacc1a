//! As much of `core` as it takes to check matches on enums and integers. It builds for any target in an instant.
#![feature(no_core, lang_items, rustc_attrs, decl_macro)]
#![no_core]
#![allow(internal_features)]

#[lang = "pointee_sized"]
pub trait PointeeSized {}
#[lang = "meta_sized"]
pub trait MetaSized: PointeeSized {}
#[lang = "sized"]
pub trait Sized: MetaSized {}
#[lang = "copy"]
pub trait Copy {}
#[lang = "legacy_receiver"]
pub trait LegacyReceiver {}
#[lang = "structural_peq"]
pub trait StructuralPartialEq {}
#[lang = "eq"]
pub trait PartialEq<Other = Self> {}

macro_rules! scalars {
    ($($name:ty)*) => { $(impl Copy for $name {} impl PartialEq for $name {})* };
}
scalars!(bool u8 u16 u32 u64 usize);
impl<T> Copy for &T {}

pub mod prelude {
    pub mod rust_2021 {
        #[rustc_builtin_macro]
        pub macro compile_error($message:expr) {}
        #[rustc_builtin_macro]
        pub macro cfg_select($($branches:tt)*) {}
        pub macro todo() { loop {} }
    }
}
