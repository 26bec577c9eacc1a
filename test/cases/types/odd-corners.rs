//@ edition: 2018
// Each of these once led inference or name resolution astray.
#![allow(non_upper_case_globals, non_camel_case_types)]
use std::convert::Infallible;

pub mod a_private_method_is_passed_over {
    mod inner {
        pub struct Job;
        impl Job {
            fn failure(&self) -> Option<u8> { None }
        }
    }
    trait Reliable {
        fn failure(&self) -> Option<super::Infallible> { None }
    }
    impl Reliable for inner::Job {}
    fn f(job: inner::Job) {
        match job.failure() { None => {} }
    }
}

pub mod a_trait_wins_at_an_earlier_adjustment {
    struct Meter;
    impl Meter {
        fn read(&self) -> u8 { 0 }
    }
    trait Consume: Sized {
        fn read(self) -> u32 { 0 }
    }
    impl Consume for Meter {}
    fn f(meter: Meter) -> bool { meter.read() == 300 }
}

pub mod an_unmet_bound_lets_a_trait_through {
    struct Probe<T>(T);
    trait Special {}
    impl<T: Special> Probe<T> {
        fn rank(&self) -> u8 { 0 }
    }
    trait Fallback {
        fn rank(&self) -> u32 { 0 }
    }
    impl Fallback for Probe<bool> {}
    fn f(probe: Probe<bool>) -> bool { probe.rank() == 300 }
}

pub fn an_item_hides_a_variable() -> bool {
    let x = 1u8;
    {
        const x: u32 = 1;
        x == 300
    }
}

pub fn a_width_is_a_usize() {
    let width = 5_000_000_000;
    println!("{:width$}", 1);
}

pub fn labels_are_hygienic() -> u32 {
    macro_rules! repeat { ($body:block) => { 'again: loop { $body; break 'again 1u8; } }; }
    'again: loop { repeat!({ break 'again 300 }); }
}

pub enum Allowed {
    #[allow(overflowing_literals)]
    Wrapped = 256u8 as isize,
}

pub fn arrays_are_iterated_by_reference_before_2021(bytes: [u8; 2]) {
    for byte in bytes.into_iter() {
        match byte { 0 => {} } //~ E0004 `&1_u8..=u8::MAX`
    }
}

pub mod a_private_constructor_is_not_imported {
    mod sealed { pub struct X(u8); }
    mod open { pub const X: u8 = 2; }
    use self::{open::*, sealed::*};
    fn f(n: u8) {
        match n { X => {} _ => {} }
    }
}

pub mod a_constant_in_lower_case {
    const limit: u8 = 0;
    fn f(n: u8) {
        let limit = n; //~ E0005 `1_u8..=u8::MAX`
        let limit = 2; //~ E0005 `1_u8..=u8::MAX`
    }
}
