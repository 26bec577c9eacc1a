use std::cell::{Cell, RefCell};

#[derive(Clone, Copy)]
pub enum Mode { Fast, Slow }

thread_local!(static MODE: Cell<Mode> = const { Cell::new(Mode::Fast) });

thread_local! {
    /// Documented.
    pub static DEPTH: RefCell<u8> = RefCell::new(match MODE.get() { Mode::Fast => 1 }); //~ E0004 `Mode::Slow`
    static SCALE: f32 = 1.0;
}

pub fn read() {
    match DEPTH.with_borrow(|depth| *depth) { 0..=254 => {} } //~ E0004 `u8::MAX`
    match MODE.get() { Slow => {} } //~ bindings_with_variant_name
}
