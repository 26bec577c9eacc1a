// A never pattern, `!`, says that a case cannot occur. Its arm has no body.
use std::convert::Infallible;
use std::num::ParseIntError;

pub fn sure(result: &Result<u8, Infallible>) -> u8 {
    match result {
        Ok(n) => *n,
        Err(!),
    }
}

// The claim is checked: this error can occur.
pub fn hopeful(result: &Result<u8, ParseIntError>) -> u8 {
    match result {
        Ok(n) => *n,
        Err(!),
    }
}

// Behind a reference, even an empty case needs its arm.
pub fn forgetful(result: &Result<u8, Infallible>) -> u8 {
    match result {
        Ok(n) => *n,
    }
}
