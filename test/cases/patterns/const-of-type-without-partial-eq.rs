pub struct Handle(pub u8);

const NOTHING: Option<Handle> = None;
const NO_HANDLES: &[Handle] = &[];

pub fn with_wildcard(slot: Option<Handle>, list: &[Handle]) -> u8 {
    if let NO_HANDLES = list { //~ non_structural_const_pattern
        return 2;
    }
    match slot { //~ unchecked_match
        NOTHING => 0, //~ non_structural_const_pattern
        _ => 1,
    }
}

pub fn without_wildcard(slot: Option<Handle>) -> u8 {
    match slot { //~ unchecked_match
        NOTHING => 0, //~ non_structural_const_pattern
    }
}
