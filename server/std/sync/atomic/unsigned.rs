use crate::sync::atomic::Ordering;

pub struct AtomicU8 { private: () }

impl AtomicU8 {
    pub fn new(value: u8) -> Self;
    pub fn get_mut(&mut self) -> &mut u8;
    pub fn into_inner(self) -> u8;
    pub fn load(&self, order: Ordering) -> u8;
    pub fn store(&self, value: u8, order: Ordering);
    pub fn swap(&self, value: u8, order: Ordering) -> u8;
    pub fn fetch_add(&self, value: u8, order: Ordering) -> u8;
    pub fn fetch_sub(&self, value: u8, order: Ordering) -> u8;
    pub fn fetch_and(&self, value: u8, order: Ordering) -> u8;
    pub fn fetch_or(&self, value: u8, order: Ordering) -> u8;
    pub fn fetch_xor(&self, value: u8, order: Ordering) -> u8;
    pub fn fetch_max(&self, value: u8, order: Ordering) -> u8;
    pub fn fetch_min(&self, value: u8, order: Ordering) -> u8;
    pub fn compare_exchange(&self, old: u8, new: u8, success: Ordering, failure: Ordering) -> Result<u8, u8>;
    pub fn compare_exchange_weak(&self, old: u8, new: u8, success: Ordering, failure: Ordering) -> Result<u8, u8>;
    pub fn fetch_update<F: FnMut(u8) -> Option<u8>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<u8, u8>;
}

pub struct AtomicU16 { private: () }

impl AtomicU16 {
    pub fn new(value: u16) -> Self;
    pub fn get_mut(&mut self) -> &mut u16;
    pub fn into_inner(self) -> u16;
    pub fn load(&self, order: Ordering) -> u16;
    pub fn store(&self, value: u16, order: Ordering);
    pub fn swap(&self, value: u16, order: Ordering) -> u16;
    pub fn fetch_add(&self, value: u16, order: Ordering) -> u16;
    pub fn fetch_sub(&self, value: u16, order: Ordering) -> u16;
    pub fn fetch_and(&self, value: u16, order: Ordering) -> u16;
    pub fn fetch_or(&self, value: u16, order: Ordering) -> u16;
    pub fn fetch_xor(&self, value: u16, order: Ordering) -> u16;
    pub fn fetch_max(&self, value: u16, order: Ordering) -> u16;
    pub fn fetch_min(&self, value: u16, order: Ordering) -> u16;
    pub fn compare_exchange(&self, old: u16, new: u16, success: Ordering, failure: Ordering) -> Result<u16, u16>;
    pub fn compare_exchange_weak(&self, old: u16, new: u16, success: Ordering, failure: Ordering) -> Result<u16, u16>;
    pub fn fetch_update<F: FnMut(u16) -> Option<u16>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<u16, u16>;
}

pub struct AtomicU32 { private: () }

impl AtomicU32 {
    pub fn new(value: u32) -> Self;
    pub fn get_mut(&mut self) -> &mut u32;
    pub fn into_inner(self) -> u32;
    pub fn load(&self, order: Ordering) -> u32;
    pub fn store(&self, value: u32, order: Ordering);
    pub fn swap(&self, value: u32, order: Ordering) -> u32;
    pub fn fetch_add(&self, value: u32, order: Ordering) -> u32;
    pub fn fetch_sub(&self, value: u32, order: Ordering) -> u32;
    pub fn fetch_and(&self, value: u32, order: Ordering) -> u32;
    pub fn fetch_or(&self, value: u32, order: Ordering) -> u32;
    pub fn fetch_xor(&self, value: u32, order: Ordering) -> u32;
    pub fn fetch_max(&self, value: u32, order: Ordering) -> u32;
    pub fn fetch_min(&self, value: u32, order: Ordering) -> u32;
    pub fn compare_exchange(&self, old: u32, new: u32, success: Ordering, failure: Ordering) -> Result<u32, u32>;
    pub fn compare_exchange_weak(&self, old: u32, new: u32, success: Ordering, failure: Ordering) -> Result<u32, u32>;
    pub fn fetch_update<F: FnMut(u32) -> Option<u32>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<u32, u32>;
}

pub struct AtomicU64 { private: () }

impl AtomicU64 {
    pub fn new(value: u64) -> Self;
    pub fn get_mut(&mut self) -> &mut u64;
    pub fn into_inner(self) -> u64;
    pub fn load(&self, order: Ordering) -> u64;
    pub fn store(&self, value: u64, order: Ordering);
    pub fn swap(&self, value: u64, order: Ordering) -> u64;
    pub fn fetch_add(&self, value: u64, order: Ordering) -> u64;
    pub fn fetch_sub(&self, value: u64, order: Ordering) -> u64;
    pub fn fetch_and(&self, value: u64, order: Ordering) -> u64;
    pub fn fetch_or(&self, value: u64, order: Ordering) -> u64;
    pub fn fetch_xor(&self, value: u64, order: Ordering) -> u64;
    pub fn fetch_max(&self, value: u64, order: Ordering) -> u64;
    pub fn fetch_min(&self, value: u64, order: Ordering) -> u64;
    pub fn compare_exchange(&self, old: u64, new: u64, success: Ordering, failure: Ordering) -> Result<u64, u64>;
    pub fn compare_exchange_weak(&self, old: u64, new: u64, success: Ordering, failure: Ordering) -> Result<u64, u64>;
    pub fn fetch_update<F: FnMut(u64) -> Option<u64>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<u64, u64>;
}

pub struct AtomicUsize { private: () }

impl AtomicUsize {
    pub fn new(value: usize) -> Self;
    pub fn get_mut(&mut self) -> &mut usize;
    pub fn into_inner(self) -> usize;
    pub fn load(&self, order: Ordering) -> usize;
    pub fn store(&self, value: usize, order: Ordering);
    pub fn swap(&self, value: usize, order: Ordering) -> usize;
    pub fn fetch_add(&self, value: usize, order: Ordering) -> usize;
    pub fn fetch_sub(&self, value: usize, order: Ordering) -> usize;
    pub fn fetch_and(&self, value: usize, order: Ordering) -> usize;
    pub fn fetch_or(&self, value: usize, order: Ordering) -> usize;
    pub fn fetch_xor(&self, value: usize, order: Ordering) -> usize;
    pub fn fetch_max(&self, value: usize, order: Ordering) -> usize;
    pub fn fetch_min(&self, value: usize, order: Ordering) -> usize;
    pub fn compare_exchange(&self, old: usize, new: usize, success: Ordering, failure: Ordering) -> Result<usize, usize>;
    pub fn compare_exchange_weak(&self, old: usize, new: usize, success: Ordering, failure: Ordering) -> Result<usize, usize>;
    pub fn fetch_update<F: FnMut(usize) -> Option<usize>>(&self, set: Ordering, fetch: Ordering, f: F) -> Result<usize, usize>;
}
