// Hover over any literal for the exact value that is stored.

pub const TENTH: f32 = 0.1;

// An f32 has 24 bits, so this is stored as another number.
pub const POPULATION: f32 = 16_777_217.0;

// These digits promise more than an f32 can hold.
pub const GRAVITY: f32 = 9.806_650_001_2;

// A hexadecimal float says exactly which bits are meant.
pub const THREE: f64 = 0x1.8p1;

pub fn steps() -> [f64; 2] {
    #[exact]
    let steps = [0.25, 0.3];
    steps
}
