#[unstable]
pub trait Step: Clone + PartialOrd {}

impl Step for u8 {}
impl Step for u16 {}
impl Step for u32 {}
impl Step for u64 {}
impl Step for u128 {}
impl Step for usize {}
impl Step for i8 {}
impl Step for i16 {}
impl Step for i32 {}
impl Step for i64 {}
impl Step for i128 {}
impl Step for isize {}
impl Step for char {}
