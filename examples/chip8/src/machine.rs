use std::convert::Infallible;

use crate::instruction::{Address, Instruction, Operation};

pub const START: Address = 0x200;
const FLAG: usize = 0xF;

/// Where instructions come from.
pub trait Memory {
    type Error;
    fn fetch(&self, address: Address) -> Result<u16, Self::Error>;
}

/// A program at `START`. All other memory reads as zero.
pub struct Rom<'a>(pub &'a [u16]);

impl Memory for Rom<'_> {
    type Error = Infallible;

    fn fetch(&self, address: Address) -> Result<u16, Infallible> {
        let word = address
            .checked_sub(START)
            .and_then(|offset| self.0.get(usize::from(offset / 2)));
        Ok(word.copied().unwrap_or(0))
    }
}

#[derive(Default)]
pub struct Machine {
    pub registers: [u8; 16],
    /// Like all arithmetic under the gate, counting panics on overflow, also in a release build.
    pub steps: u16,
    stack: Vec<Address>,
}

impl Machine {
    /// Runs until the outermost routine returns, or a word is no instruction.
    pub fn run(&mut self, rom: &Rom) {
        let mut counter = Some(START);
        while let Some(address) = counter {
            let (Ok(word) | Err(!)) = &rom.fetch(address);
            counter = Instruction::decode(*word)
                .and_then(|instruction| self.execute(instruction, address + 2));
            self.steps += 1;
        }
    }

    /// At 512 instructions a second.
    pub fn seconds(&self) -> f32 {
        f32::from(self.steps) * 0x1p-9
    }

    fn execute(&mut self, instruction: Instruction, next: Address) -> Option<Address> {
        let v = &mut self.registers;
        match instruction {
            Instruction::Return => return self.stack.pop(),
            Instruction::Jump(address) => return Some(address),
            Instruction::Call(address) => {
                self.stack.push(next);
                return Some(address);
            }
            Instruction::SkipIfEqual(x, byte) if v[usize::from(x)] == byte => {
                return Some(next + 2);
            }
            Instruction::SkipIfNotEqual(x, byte) if v[usize::from(x)] != byte => {
                return Some(next + 2);
            }
            Instruction::SkipIfEqual(..) | Instruction::SkipIfNotEqual(..) => {}
            Instruction::Load(x, byte) => v[usize::from(x)] = byte,
            Instruction::Add(x, byte) => {
                v[usize::from(x)] = compute(Operation::Add, v[usize::from(x)], byte).0
            }
            Instruction::Compute(operation, x, y) => {
                (v[usize::from(x)], v[FLAG]) =
                    compute(operation, v[usize::from(x)], v[usize::from(y)]);
            }
        }
        Some(next)
    }
}

/// The result and the flag. Registers wrap, also in a debug build.
#[overflow_checks(off)]
fn compute(operation: Operation, x: u8, y: u8) -> (u8, u8) {
    match operation {
        Operation::Move => (y, 0),
        Operation::Or => (x | y, 0),
        Operation::And => (x & y, 0),
        Operation::Xor => (x ^ y, 0),
        Operation::Add => (x + y, u8::from(x + y < x)),
        Operation::Subtract => (x - y, u8::from(x >= y)),
        Operation::ShiftRight => (x >> 1, x & 1),
        Operation::ShiftLeft => (x << 1, x >> 7),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(program: &[u16]) -> Machine {
        let mut machine = Machine::default();
        machine.run(&Rom(program));
        machine
    }

    #[test]
    fn registers_wrap_and_carry() {
        let machine = after(&[0x60C8, 0x6164, 0x8014, 0x00EE]);
        assert_eq!((machine.registers[0], machine.registers[FLAG]), (44, 1));
    }

    #[test]
    #[should_panic(expected = "attempt to add with overflow")]
    fn the_count_of_steps_does_not_wrap() {
        after(&[0x1200]);
    }
}
