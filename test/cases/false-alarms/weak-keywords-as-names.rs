#![allow(non_camel_case_types, non_upper_case_globals)]
const safe: bool = true;
const gen: u8 = 1;
static auto: u8 = 2;

pub struct default { pub raw: bool }

macro_rules /* the name follows */ ! pass { ($e:expr) => { $e }; }

pub fn read() -> u8 {
    let made = default { raw: pass!(safe) };
    match made.raw { //~ E0004 `false`
        safe => gen + auto,
    }
}
