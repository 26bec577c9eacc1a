pub struct Device<B, const N: u32>(B);

impl<B, const N: u32> Device<B, N> {
    const READ: u32 = 0;
    const WRITE: u32 = Self::READ + 1;

    pub fn handle(event: u32) {
        match event { //~ E0004 `2_u32..=u32::MAX`
            Self::READ => {}
            Self::WRITE => {}
            Self::READ => {} //~ unreachable_patterns
        }
    }
}

const FIRST: std::ops::Range<u8> = 0..3;

pub fn page(range: std::ops::Range<u8>) {
    match range {
        FIRST => {}
        FIRST => {} //~ unreachable_patterns
        _ => {}
    }
}
