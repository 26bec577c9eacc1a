// nevermiss knows which values an integer can have at each point.
#![feature(value_range_analysis)]

// The mask clears the bit that the second arm waits for.
pub fn family(opcode: u16) -> &'static str {
    match opcode & 0xF000 {
        0x1000 => "jump",
        0x0200 => "call",
        _ => "other",
    }
}

// Three arms are enough here: no `_ => unreachable!()`.
pub fn channel(index: usize) -> &'static str {
    match index % 3 {
        0 => "red",
        1 => "green",
        2 => "blue",
    }
}

// `into` may narrow once the value is known to fit. This test is off by one.
pub fn saturate(level: u32) -> u8 {
    if level > 256 {
        return 255;
    }
    level.into()
}
