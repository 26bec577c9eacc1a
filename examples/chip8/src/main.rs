use chip8::instruction::Instruction;
use chip8::machine::{Machine, Rom, START};

/// Leaves the twentieth Fibonacci number, modulo 256, in `v0`.
const FIBONACCI: [u16; 10] = [
    0x6101, 0x220C, 0x7301, 0x3314, 0x1202, 0x00EE, 0x8210, 0x8104, 0x8020, 0x00EE,
];

fn main() {
    for (address, word) in (START..).step_by(2).zip(FIBONACCI) {
        if let Some(instruction) = Instruction::decode(word) {
            println!("{address:03x}  {instruction}");
        }
    }
    let mut machine = Machine::default();
    machine.run(&Rom(&FIBONACCI));
    println!(
        "v0 = {} after {} steps, {:.2} s",
        machine.registers[0],
        machine.steps,
        machine.seconds()
    );
}
