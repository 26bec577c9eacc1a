//! Each attribute of the dialect, in code that stable rustc compiles without a warning.
//!
//! Add a variant to `Fuel`. rustc asks for its arm in `code`; only nevermiss asks that `from_str` produce it.

use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fuel {
    Petrol,
    Diesel,
    Electric,
}

impl FromStr for Fuel {
    type Err = String;

    /// Every fuel can be parsed.
    #[cfg_attr(nevermiss, exhaustive_output)]
    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "petrol" | "gasoline" => Ok(Self::Petrol),
            "diesel" => Ok(Self::Diesel),
            "electric" => Ok(Self::Electric),
            _ => Err(format!("unknown fuel: {name}")),
        }
    }
}

impl Fuel {
    /// No two fuels share a code.
    pub fn code(self) -> char {
        #[cfg_attr(nevermiss, injective_output)]
        match self {
            Self::Petrol => 'P',
            Self::Diesel => 'D',
            Self::Electric => 'E',
        }
    }
}

/// The arms can be read in any order.
pub fn tax_band(grams: u16) -> char {
    #[cfg_attr(nevermiss, not_overlapping)]
    match grams {
        0..=100 => 'A',
        101..=150 => 'B',
        151.. => 'C',
    }
}

/// Overlap is denied in this module, except where the first arm that fits is meant to win.
#[cfg_attr(nevermiss, not_overlapping)]
pub mod gauge {
    pub fn warning(percent: u8) -> Option<&'static str> {
        #[cfg_attr(nevermiss, overlapping)]
        match percent {
            0..=5 => Some("empty"),
            0..=20 => Some("low"),
            _ => None,
        }
    }
}

/// A quarter is stored exactly. A tenth would be an error here.
pub fn reserve(litres: f32) -> f32 {
    #[cfg_attr(nevermiss, exact)]
    let share = 0.25;
    litres * share
}

/// The sum is proved not to overflow. The attribute tells nevermiss of a build with overflow checks; it turns none on.
#[cfg_attr(nevermiss, overflow_checks(on), deny(possible_overflow))]
pub fn total(tank: u8, can: u8) -> u16 {
    u16::from(tank) + u16::from(can)
}
