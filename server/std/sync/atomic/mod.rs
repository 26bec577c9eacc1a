mod signed;
mod unsigned;

pub use self::signed::{AtomicI8, AtomicI16, AtomicI32, AtomicI64, AtomicIsize};
pub use self::unsigned::{AtomicU8, AtomicU16, AtomicU32, AtomicU64, AtomicUsize};

#[derive(Clone, Copy, PartialEq, Eq, Debug, Hash)]
#[non_exhaustive]
pub enum Ordering {
    Relaxed,
    Release,
    Acquire,
    AcqRel,
    SeqCst,
}

pub fn fence(order: Ordering);
pub fn compiler_fence(order: Ordering);

pub struct AtomicBool { private: () }

impl AtomicBool {
    pub fn new(value: bool) -> Self;
    pub fn get_mut(&mut self) -> &mut bool;
    pub fn into_inner(self) -> bool;
    pub fn load(&self, order: Ordering) -> bool;
    pub fn store(&self, value: bool, order: Ordering);
    pub fn swap(&self, value: bool, order: Ordering) -> bool;
    pub fn fetch_and(&self, value: bool, order: Ordering) -> bool;
    pub fn fetch_or(&self, value: bool, order: Ordering) -> bool;
    pub fn fetch_xor(&self, value: bool, order: Ordering) -> bool;
    pub fn compare_exchange(&self, old: bool, new: bool, success: Ordering, failure: Ordering) -> Result<bool, bool>;
    pub fn compare_exchange_weak(&self, old: bool, new: bool, success: Ordering, failure: Ordering) -> Result<bool, bool>;
    pub fn fetch_update<F: FnMut(bool) -> Option<bool>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<bool, bool>;
}

pub struct AtomicPtr<T> { private: () }

impl<T> AtomicPtr<T> {
    pub fn new(value: *mut T) -> Self;
    pub fn get_mut(&mut self) -> &mut *mut T;
    pub fn into_inner(self) -> *mut T;
    pub fn load(&self, order: Ordering) -> *mut T;
    pub fn store(&self, value: *mut T, order: Ordering);
    pub fn swap(&self, value: *mut T, order: Ordering) -> *mut T;
    pub fn compare_exchange(&self, old: *mut T, new: *mut T, success: Ordering, failure: Ordering) -> Result<*mut T, *mut T>;
    pub fn compare_exchange_weak(&self, old: *mut T, new: *mut T, success: Ordering, failure: Ordering) -> Result<*mut T, *mut T>;
    pub fn fetch_update<F: FnMut(*mut T) -> Option<*mut T>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<*mut T, *mut T>;
}
