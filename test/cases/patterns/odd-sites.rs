//@ edition: 2024
macro_rules! dispatch {
    ($value:expr, $($pattern:pat),*) => { match $value { $($pattern => {})* } };
}

pub fn through_a_macro(found: Option<u8>) {
    dispatch!(found, Some(_)); //~ E0004 `None`
    dispatch!(found, _, None); //~ unreachable_patterns
}

pub const CHOSEN: u8 = match true { false => 1 }; //~ E0004 `true`

pub enum Code {
    First = match 1u8 { 0 => 1 }, //~ E0004 `1_u8..=u8::MAX`
}

pub async fn in_an_async_parameter(Some(n): Option<u8>) {} //~ E0005 `None`

pub fn in_an_inferred_closure(pairs: Vec<(u8, u8)>) {
    pairs.iter().for_each(|&(0, _)| {}); //~ E0005 `&(1_u8..=u8::MAX, _)`
}

pub fn chains_are_spared(pair: (u8, u8), found: Option<u8>) {
    if let (a, b) = pair && let Some(n) = found {}
    if let Some(n) = found && let (a, b) = pair {}
    match found {
        _ if let (a, b) = pair => {} //~ irrefutable_let_patterns
        _ => {}
    }
}

pub fn alternatives_everywhere(pair: (u8, u8)) {
    let (_ | _) = pair; //~ unreachable_patterns
    for (_ | _) in [1] {} //~ unreachable_patterns
    match pair.0 {
        0 | 1 => {}
        2 | (0 | 1) => {} //~ unreachable_patterns //~ unreachable_patterns
        _ => {}
    }
}
