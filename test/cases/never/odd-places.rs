#![feature(never_patterns)]
#[derive(Clone, Copy)]
pub enum Void {}

pub static SHARED: Result<u8, Void> = Ok(1);
pub const COPIED: Result<u8, Void> = Ok(1);

pub struct Holder {
    pub result: Result<u8, Void>,
}
pub struct Wrapper(pub Holder);
impl std::ops::Deref for Wrapper {
    type Target = Holder;
    fn deref(&self) -> &Holder {
        &self.0
    }
}

pub fn a_static_is_behind_a_pointer() {
    match SHARED { Ok(_) => {} } //~ E0004 `Err(!)`
    match COPIED { Ok(_) => {} }
}

pub fn so_is_whatever_deref_or_index_gives(wrapper: Wrapper, all: Vec<Result<u8, Void>>, two: [Result<u8, Void>; 2]) {
    match wrapper.result { Ok(_) => {} } //~ E0004 `Err(!)`
    match wrapper.0.result { Ok(_) => {} }
    match all[0] { Ok(_) => {} } //~ E0004 `Err(!)`
    match two[0] { Ok(_) => {} }
}

pub fn taking_an_empty_value_is_no_mistake(void: Void, all: Vec<Void>) {
    let _ = void;
    for _ in all {}
    if let _ = void {} //~ irrefutable_let_patterns //~ unreachable_patterns
}

pub fn a_loop_item_is_no_scrutinee(all: Vec<Void>) {
    for (_ | _) in all {} //~ unreachable_patterns
}

pub fn after_a_let(void: Void) {
    {
        let ! = void;
    }
    let later = 1; //~ unreachable_code
}

pub fn in_a_closure() {
    let absurd = |!: Void| 1; //~ unreachable_code
}
