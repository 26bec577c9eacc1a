// What rustc's constant propagation follows, and where it gives up.
const TOP: u8 = 255;
const PAIR: (u8, u8) = (255, 0);
const WIDE: bool = false;
static FIXED: u8 = 255;

pub enum Level { Low, High = 255 }
pub struct Pixel { pub red: u8 }
pub struct Limits<T>(T);

impl<T> Limits<T> {
    const MOST: u8 = 255;

    pub fn generic() -> u8 { Self::MOST + 1 }
}

pub fn other() {}

pub fn followed(mut n: u8) {
    let (first, second) = (255u8, [0, 1]);
    let _ = first + second[1];
    let _ = Pixel { red: TOP }.red + 1; //~ arithmetic_overflow
    let _ = Level::High as u8 + 1; //~ arithmetic_overflow
    let _ = b'a' * 3; //~ arithmetic_overflow
    let _ = 1 / (TOP - 255); //~ unconditional_panic
    println!("{}", first + 1); //~ arithmetic_overflow
    n /= 0; //~ unconditional_panic
    n <<= 8; //~ arithmetic_overflow
}

pub fn one_finding_for_a_chain() -> u8 {
    TOP + 1 + 255 + 255 //~ arithmetic_overflow
}

pub fn not_followed(n: &u8) {
    let _ = PAIR.0 + 1;
    let _ = FIXED + 1;
    let _ = u8::max_value() + 1;
    let _ = n / 0;
    let _ = (if WIDE { 0 } else { TOP }) + 1;
}

pub fn borrowed_anywhere() {
    let (shown, captured) = (255u8, 255u8);
    let _ = shown + 1;
    let _ = captured + 1;
    println!("{shown}");
    let _ = || captured;
}

pub fn reassigned() {
    let mut near = 255u8;
    near += 1; //~ arithmetic_overflow
    let mut far = 255u8;
    other();
    far += 1;
}

pub fn dead(n: u32) -> u32 {
    if WIDE { return n << 32; }
    if usize::BITS == 128 && n >> 64 == 0 { return 0; }
    match TOP {
        0 => n / 0,
        _ => n % 0, //~ unconditional_panic
    };
    if !WIDE { return n; }
    n << 32
}

pub fn after_a_branch(n: u32) -> u32 {
    if n > 9 { return 0; }
    for _ in 0..n { other(); }
    n << 32 //~ arithmetic_overflow
}

pub async fn coroutine() -> u8 {
    let _ = || TOP + 1; //~ arithmetic_overflow
    TOP + 1
}
