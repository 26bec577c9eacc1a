use std::fmt;

/// One of the sixteen registers.
pub type Register = u8;
pub type Address = u16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Move,
    Or,
    And,
    Xor,
    Add,
    Subtract,
    ShiftRight,
    ShiftLeft,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    Return,
    Jump(Address),
    Call(Address),
    SkipIfEqual(Register, u8),
    SkipIfNotEqual(Register, u8),
    Load(Register, u8),
    Add(Register, u8),
    Compute(Operation, Register, Register),
}

impl Operation {
    /// A new operation without an opcode is an error here, and so are two opcodes for one operation.
    fn decode(nibble: u8) -> Option<Self> {
        bijective_match nibble {
            0x0 => Some(Self::Move),
            0x1 => Some(Self::Or),
            0x2 => Some(Self::And),
            0x3 => Some(Self::Xor),
            0x4 => Some(Self::Add),
            0x5 => Some(Self::Subtract),
            0x6 => Some(Self::ShiftRight),
            0xE => Some(Self::ShiftLeft),
            _ => None,
        }
    }

    fn mnemonic(self) -> &'static str {
        injective_match self {
            Self::Move => "ld",
            Self::Or => "or",
            Self::And => "and",
            Self::Xor => "xor",
            Self::Add => "add",
            Self::Subtract => "sub",
            Self::ShiftRight => "shr",
            Self::ShiftLeft => "shl",
        }
    }
}

impl Instruction {
    /// ```
    /// #![feature(deref_patterns)]
    /// use chip8::instruction::Instruction;
    ///
    /// let program: Vec<_> = [0x6A02, 0x00EE].into_iter().flat_map(Instruction::decode).collect();
    /// assert!(matches!(program, deref!([Instruction::Load(0xA, 2), Instruction::Return])));
    /// ```
    #[exhaustive_output]
    pub fn decode(word: u16) -> Option<Self> {
        // The masks prove that these conversions lose nothing.
        let x: Register = (word >> 8 & 0xF).into();
        let y: Register = (word >> 4 & 0xF).into();
        let byte: u8 = (word & 0xFF).into();
        let address = word & 0xFFF;
        // Four bits have sixteen values, so no `_` is needed.
        match word >> 12 {
            0x0 if address == 0x0EE => Some(Self::Return),
            0x1 => Some(Self::Jump(address)),
            0x2 => Some(Self::Call(address)),
            0x3 => Some(Self::SkipIfEqual(x, byte)),
            0x4 => Some(Self::SkipIfNotEqual(x, byte)),
            0x6 => Some(Self::Load(x, byte)),
            0x7 => Some(Self::Add(x, byte)),
            0x8 => Some(Self::Compute(Operation::decode(byte & 0xF)?, x, y)),
            0x0 | 0x5 | 0x9..=0xF => None,
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Return => write!(f, "ret"),
            Self::Jump(address) => write!(f, "jp {address:#x}"),
            Self::Call(address) => write!(f, "call {address:#x}"),
            Self::SkipIfEqual(x, byte) => write!(f, "se v{x:x}, {byte}"),
            Self::SkipIfNotEqual(x, byte) => write!(f, "sne v{x:x}, {byte}"),
            Self::Load(x, byte) => write!(f, "ld v{x:x}, {byte}"),
            Self::Add(x, byte) => write!(f, "add v{x:x}, {byte}"),
            Self::Compute(operation, x, y) => write!(f, "{} v{x:x}, v{y:x}", operation.mnemonic()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operands_come_from_their_nibbles() {
        assert_eq!(
            Instruction::decode(0x8AB4),
            Some(Instruction::Compute(Operation::Add, 0xA, 0xB))
        );
        assert_eq!(Instruction::decode(0x2ABC), Some(Instruction::Call(0xABC)));
    }

    #[test]
    fn no_word_panics() {
        let known = (0..=u16::MAX).filter_map(Instruction::decode).count();
        assert_eq!(known, 1 + 6 * 0x1000 + 8 * 0x100);
    }
}
