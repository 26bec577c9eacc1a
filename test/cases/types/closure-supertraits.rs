// A closure takes its signature from a supertrait of the bound.
pub trait Native: Fn(&[u8]) -> u8 + Send {}
impl<F: Fn(&[u8]) -> u8 + Send> Native for F {}

pub fn register(_: impl Native) {}

pub fn setup() {
    register(|args| match args { //~ E0004 `&[_, ..]`
        [] => 0,
    });
}
