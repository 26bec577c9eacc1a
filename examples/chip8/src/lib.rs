//! The part of CHIP-8 that computes: no screen, keys or timers.
#![feature(never_patterns, deref_patterns, value_range_analysis)]

pub mod instruction;
pub mod machine;
