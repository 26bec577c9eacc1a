pub fn heads(flag: bool) -> u8 {
    if let _ = .. {} //~ irrefutable_let_patterns
    match &.. { _ => {} }
    let ends_with_block = 0..{ 3u8 };
    let leaves_with_block = loop { break { flag } };
    match (ends_with_block.end, leaves_with_block) { //~ E0004 `(_, false)`
        (_, true) => 0,
    }
}
