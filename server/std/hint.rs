pub fn black_box<T>(value: T) -> T;
pub fn spin_loop();
pub unsafe fn unreachable_unchecked() -> !;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
#[unstable]
pub enum Locality {
    L3,
    L2,
    L1,
}
