const BLANK: String = String::new();
const NO_BYTES: Vec<u8> = Vec::new();

pub fn kind(name: String, bytes: Vec<u8>) -> u8 {
    if let BLANK = name { //~ non_structural_const_pattern
        return 2;
    }
    match bytes { //~ unchecked_match
        NO_BYTES => 0, //~ non_structural_const_pattern
        _ => 1,
    }
}
