use crate::sync::atomic::Ordering;

pub struct AtomicI8 { private: () }

impl AtomicI8 {
    pub fn new(value: i8) -> Self;
    pub fn get_mut(&mut self) -> &mut i8;
    pub fn into_inner(self) -> i8;
    pub fn load(&self, order: Ordering) -> i8;
    pub fn store(&self, value: i8, order: Ordering);
    pub fn swap(&self, value: i8, order: Ordering) -> i8;
    pub fn fetch_add(&self, value: i8, order: Ordering) -> i8;
    pub fn fetch_sub(&self, value: i8, order: Ordering) -> i8;
    pub fn fetch_and(&self, value: i8, order: Ordering) -> i8;
    pub fn fetch_or(&self, value: i8, order: Ordering) -> i8;
    pub fn fetch_xor(&self, value: i8, order: Ordering) -> i8;
    pub fn fetch_max(&self, value: i8, order: Ordering) -> i8;
    pub fn fetch_min(&self, value: i8, order: Ordering) -> i8;
    pub fn compare_exchange(&self, old: i8, new: i8, success: Ordering, failure: Ordering) -> Result<i8, i8>;
    pub fn compare_exchange_weak(&self, old: i8, new: i8, success: Ordering, failure: Ordering) -> Result<i8, i8>;
    pub fn fetch_update<F: FnMut(i8) -> Option<i8>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<i8, i8>;
}

pub struct AtomicI16 { private: () }

impl AtomicI16 {
    pub fn new(value: i16) -> Self;
    pub fn get_mut(&mut self) -> &mut i16;
    pub fn into_inner(self) -> i16;
    pub fn load(&self, order: Ordering) -> i16;
    pub fn store(&self, value: i16, order: Ordering);
    pub fn swap(&self, value: i16, order: Ordering) -> i16;
    pub fn fetch_add(&self, value: i16, order: Ordering) -> i16;
    pub fn fetch_sub(&self, value: i16, order: Ordering) -> i16;
    pub fn fetch_and(&self, value: i16, order: Ordering) -> i16;
    pub fn fetch_or(&self, value: i16, order: Ordering) -> i16;
    pub fn fetch_xor(&self, value: i16, order: Ordering) -> i16;
    pub fn fetch_max(&self, value: i16, order: Ordering) -> i16;
    pub fn fetch_min(&self, value: i16, order: Ordering) -> i16;
    pub fn compare_exchange(&self, old: i16, new: i16, success: Ordering, failure: Ordering) -> Result<i16, i16>;
    pub fn compare_exchange_weak(&self, old: i16, new: i16, success: Ordering, failure: Ordering) -> Result<i16, i16>;
    pub fn fetch_update<F: FnMut(i16) -> Option<i16>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<i16, i16>;
}

pub struct AtomicI32 { private: () }

impl AtomicI32 {
    pub fn new(value: i32) -> Self;
    pub fn get_mut(&mut self) -> &mut i32;
    pub fn into_inner(self) -> i32;
    pub fn load(&self, order: Ordering) -> i32;
    pub fn store(&self, value: i32, order: Ordering);
    pub fn swap(&self, value: i32, order: Ordering) -> i32;
    pub fn fetch_add(&self, value: i32, order: Ordering) -> i32;
    pub fn fetch_sub(&self, value: i32, order: Ordering) -> i32;
    pub fn fetch_and(&self, value: i32, order: Ordering) -> i32;
    pub fn fetch_or(&self, value: i32, order: Ordering) -> i32;
    pub fn fetch_xor(&self, value: i32, order: Ordering) -> i32;
    pub fn fetch_max(&self, value: i32, order: Ordering) -> i32;
    pub fn fetch_min(&self, value: i32, order: Ordering) -> i32;
    pub fn compare_exchange(&self, old: i32, new: i32, success: Ordering, failure: Ordering) -> Result<i32, i32>;
    pub fn compare_exchange_weak(&self, old: i32, new: i32, success: Ordering, failure: Ordering) -> Result<i32, i32>;
    pub fn fetch_update<F: FnMut(i32) -> Option<i32>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<i32, i32>;
}

pub struct AtomicI64 { private: () }

impl AtomicI64 {
    pub fn new(value: i64) -> Self;
    pub fn get_mut(&mut self) -> &mut i64;
    pub fn into_inner(self) -> i64;
    pub fn load(&self, order: Ordering) -> i64;
    pub fn store(&self, value: i64, order: Ordering);
    pub fn swap(&self, value: i64, order: Ordering) -> i64;
    pub fn fetch_add(&self, value: i64, order: Ordering) -> i64;
    pub fn fetch_sub(&self, value: i64, order: Ordering) -> i64;
    pub fn fetch_and(&self, value: i64, order: Ordering) -> i64;
    pub fn fetch_or(&self, value: i64, order: Ordering) -> i64;
    pub fn fetch_xor(&self, value: i64, order: Ordering) -> i64;
    pub fn fetch_max(&self, value: i64, order: Ordering) -> i64;
    pub fn fetch_min(&self, value: i64, order: Ordering) -> i64;
    pub fn compare_exchange(&self, old: i64, new: i64, success: Ordering, failure: Ordering) -> Result<i64, i64>;
    pub fn compare_exchange_weak(&self, old: i64, new: i64, success: Ordering, failure: Ordering) -> Result<i64, i64>;
    pub fn fetch_update<F: FnMut(i64) -> Option<i64>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<i64, i64>;
}

pub struct AtomicIsize { private: () }

impl AtomicIsize {
    pub fn new(value: isize) -> Self;
    pub fn get_mut(&mut self) -> &mut isize;
    pub fn into_inner(self) -> isize;
    pub fn load(&self, order: Ordering) -> isize;
    pub fn store(&self, value: isize, order: Ordering);
    pub fn swap(&self, value: isize, order: Ordering) -> isize;
    pub fn fetch_add(&self, value: isize, order: Ordering) -> isize;
    pub fn fetch_sub(&self, value: isize, order: Ordering) -> isize;
    pub fn fetch_and(&self, value: isize, order: Ordering) -> isize;
    pub fn fetch_or(&self, value: isize, order: Ordering) -> isize;
    pub fn fetch_xor(&self, value: isize, order: Ordering) -> isize;
    pub fn fetch_max(&self, value: isize, order: Ordering) -> isize;
    pub fn fetch_min(&self, value: isize, order: Ordering) -> isize;
    pub fn compare_exchange(&self, old: isize, new: isize, success: Ordering, failure: Ordering) -> Result<isize, isize>;
    pub fn compare_exchange_weak(&self, old: isize, new: isize, success: Ordering, failure: Ordering) -> Result<isize, isize>;
    pub fn fetch_update<F: FnMut(isize) -> Option<isize>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<isize, isize>;
}
