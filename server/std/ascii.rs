pub fn escape_default(byte: u8) -> EscapeDefault;

#[derive(Clone)]
pub struct EscapeDefault { private: () }
impl Iterator for EscapeDefault { type Item = u8; }
impl DoubleEndedIterator for EscapeDefault {}
impl ExactSizeIterator for EscapeDefault {}
