//@ judge: dialect
use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Side { Left, Right }
pub enum Token { Plus, Minus, Number(i64) }
static SIDES: [(char, Side); 1] = [('l', Side::Left)];
const ALL: [Side; 2] = [Side::Left, Side::Right];

#[exhaustive_output]
pub fn pair(code: u8) -> (Side, bool) { //~ exhaustive_output_missing `(Side::Right, false)`
    match code {
        0 => (Side::Left, false),
        _ => (ALL[code as usize], true),
    }
}

#[exhaustive_output]
pub fn parts_that_vary_together(code: usize) -> (Side, Side) {
    (ALL[code], ALL[code]) //~ unprovable_output
}

#[exhaustive_output]
pub fn by_index(code: usize) -> Option<Side> {
    ALL.get(code).copied()
}

#[exhaustive_output]
pub fn by_loop(letter: char) -> Option<Side> { //~ exhaustive_output_missing `Side::Right`
    for &(name, side) in &SIDES {
        if name == letter { return Some(side); }
    }
    None
}

#[exhaustive_output]
pub fn overwritten(flag: bool) -> Side { //~ exhaustive_output_missing `Side::Left`
    let mut side = Side::Left;
    if flag { side = Side::Right; } else { side = Side::Right; }
    side
}

impl fmt::Display for Side {
    #[injective_output]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self { Side::Left => "left", Side::Right => "right" };
        f.write_str("side ")?;
        write!(f, "{name}")
    }
}

impl fmt::Display for Token {
    #[injective_output]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Token::Plus => f.write_str("+"),
            Token::Minus => write!(f, "{}", -1),
            Token::Number(n) => write!(f, "{n}"), //~ duplicate_output
        }
    }
}

#[injective_output]
pub fn widened(n: u32) -> u64 {
    n as u64 + 1
}

#[injective_output]
pub fn narrowed(n: u64) -> u32 {
    n as u32 //~ duplicate_output
}

#[injective_output]
pub fn neither_proved_nor_refuted(n: u64) -> u64 {
    n % 1_000_003 //~ unprovable_output
}
