pub enum Payload {
    #[cfg(not(feature = "no_ast"))]
    Statements(u8),
    #[cfg(feature = "vm")]
    Program { start: u8 },
}

// Where no variant exists, a reference still needs an arm.
pub fn start(payload: &Payload) -> u8 {
    match payload {
        #[cfg(not(feature = "no_ast"))]
        Payload::Statements(n) => *n,
        #[cfg(feature = "vm")]
        Payload::Program { start } => *start,
        #[cfg(all(feature = "no_ast", not(feature = "vm")))]
        _ => 0,
    }
}
